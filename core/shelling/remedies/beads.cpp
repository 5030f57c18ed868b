#include "core/shelling/remedies/beads.h"

#include <optional>

#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

// In thicknesses. A bead stands out by half its radius.
constexpr double kFirstRadius = 0.17, kGreatestRadius = 0.7, kSwelling = 2;
constexpr int kMostBeads = 24;

// The way in which the distance from the part grows.
Vec3 frontAt(const Vec3& p, const PartIndex& index, double step) {
  const auto rise = [&](const Vec3& way) {
    return index.nearest(p + way * step, kInfinity).height - index.nearest(p - way * step, kInfinity).height;
  };
  return unit({rise({1, 0, 0}), rise({0, 1, 0}), rise({0, 0, 1})});
}

std::optional<Bead> beadOver(const Vec3& spot, double radius, const PartIndex& index, const Request& request) {
  const double thickest = *std::max_element(request.thickness.begin(), request.thickness.end());
  for (const double range : {1.1, kMitreLimit})
    for (const int face : index.facesNear(spot, range * thickest))
      if (request.thickness[face] > 0)
        return Bead{spot, spot - frontAt(spot, index, radius / 2) * (radius / 2), radius, face};
  return std::nullopt;
}

}  // namespace

bool coverWithBeads(const std::vector<Vec3>& faults, const PartIndex& index, const Request& request, double scale,
                    std::vector<Bead>& beads) {
  std::vector<Bead> next = beads;
  std::vector<bool> isNew(next.size());
  for (const Vec3& fault : faults) {
    int near = 0;
    const auto reachOf = [&](int b) { return next[b].radius * (isNew[b] ? 0.5 : 1.5); };
    while (near < countOf(next) && distance(fault, next[near].spot) > reachOf(near)) ++near;
    const bool adds = near == countOf(next);
    if (!adds && isNew[near]) continue;
    const double radius = adds ? kFirstRadius * scale : kSwelling * next[near].radius;
    const std::optional<Bead> bead = beadOver(adds ? fault : next[near].spot, radius, index, request);
    if (!bead || radius > kGreatestRadius * scale || near == kMostBeads) return false;
    if (adds) {
      next.emplace_back();
      isNew.push_back(true);
    }
    next[near] = *bead;
    isNew[near] = true;
  }
  beads = std::move(next);
  return true;
}

}  // namespace scallop::shelling
