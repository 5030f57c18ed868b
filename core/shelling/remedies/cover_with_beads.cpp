#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::cover_with_beads;

namespace {

// The way in which the distance from the part grows.
Vec3 frontAt(const Vec3& p, const PartIndex& index, const Request& request, double step) {
  const auto heightAt = [&](const Vec3& q) {
    const double height = index.nearest(q, kInfinity).height;
    return request.isDoubled ? std::abs(height) : height;
  };
  const auto rise = [&](const Vec3& way) { return heightAt(p + way * step) - heightAt(p - way * step); };
  return unit({rise({1, 0, 0}), rise({0, 1, 0}), rise({0, 0, 1})});
}

std::optional<Bead> beadOver(const Vec3& spot, double radius, double height, const PartIndex& index,
                             const Request& request) {
  const double thickest = *std::max_element(request.thickness.begin(), request.thickness.end());
  for (const double range : {kFirstRange, kMitreLimit})
    for (const int face : index.facesNear(spot, range * thickest))
      if (request.thickness[face] > 0)
        return Bead{spot, spot - frontAt(spot, index, request, height) * (radius - height), radius, face};
  return std::nullopt;
}

}  // namespace

bool coverWithBeads(const Scene& scene, int /*tries*/, Spot& spot) {
  if (scene.attempt.defect && !scene.attempt.defect->isLocal) return false;
  const double scale = scene.tolerances.scale;
  std::vector<Bead> next = spot.kept.beads;
  std::vector<bool> isNew(next.size());
  for (const auto& [fault, stage] : spot.faults) {
    int near = 0;
    const auto reachOf = [&](int b) { return next[b].radius * (isNew[b] ? kNewReach : kOldReach); };
    while (near < countOf(next) && distance(fault, next[near].spot) > reachOf(near)) ++near;
    const bool adds = near == countOf(next);
    if (!adds && isNew[near]) continue;
    const double radius = adds ? kFirstRadius * scale : kSwelling * next[near].radius;
    const std::optional<Bead> bead =
        beadOver(adds ? fault : next[near].spot, radius, kHeight * scale, scene.index, scene.request);
    if (!bead || radius > kGreatestRadius * scale || near == kMostBeads) return false;
    if (adds) {
      next.emplace_back();
      isNew.push_back(true);
    }
    next[near] = *bead;
    isNew[near] = true;
  }
  spot.kept.beads = std::move(next);
  return true;
}

}  // namespace scallop::shelling
