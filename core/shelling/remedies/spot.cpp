#include "core/shelling/remedies/spot.h"

#include "core/shelling/numbers/remedies.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::spot;

namespace {

// Of the gap's place, to a side step, and of the joins that have been changed so far.
std::uint64_t keyOf(const Gap& gap, const Scene& scene) {
  const Vec3 steps = gap.fault.point / scene.tolerances.sideStep;
  const Blunted& blunted = scene.adjustments.blunted;
  return Fingerprint::of(std::lround(steps.x), std::lround(steps.y), std::lround(steps.z), blunted.edges.size(),
                         blunted.unmet.size(), blunted.vertices.size(), blunted.ledges.size(),
                         scene.adjustments.trims.size(), scene.attempt.offset.infillPieces.size())
      .bits();
}

// Beads and infills push a long flaw ahead of them. What did not help behind it is not tried again.
Spot spotAt(const Vec3& p, double reach, const std::vector<Spot>& spots) {
  Spot spot;
  for (const Spot& other : spots)
    for (const Bead& bead : other.kept.beads)
      if (distance(bead.centre, p) < bead.radius + reach) spot.tries = other.tries;
  for (const Spot& other : spots)
    for (const Infill& infill : other.kept.infills)
      if (infill.isNear(p)) spot.infillRounds = std::max(spot.infillRounds, other.infillRounds);
  return spot;
}

}  // namespace

std::vector<int> Scene::facesBeside(const Vec3& p) const {
  const double thickest = *std::max_element(request.thickness.begin(), request.thickness.end());
  return index.facesNear(p, kRangeReserve * std::max(std::abs(index.nearest(p, kInfinity).height), thickest));
}

bool Scene::hasCuspAt(const Vec3& p) const {
  const Wireframe& wireframe = attempt.mended.wireframe;
  std::vector<Vec3> directions;
  for (const Edge& edge : wireframe.edges) {
    for (const int end : {0, 1}) {
      if (edge.length < tolerances.contraction ||
          distance(wireframe.nodes[edge.nodes[end]].point, p) > tolerances.contraction)
        continue;
      const Vec3 direction = edge.headingAt(end);
      for (const Vec3& other : directions)
        if (angleBetween(direction, other) < kLeastRoundTurn) return true;
      directions.push_back(direction);
    }
  }
  return false;
}

void examine(const Scene& scene, Spot& spot) {
  const Mended& mended = scene.attempt.mended;
  // Mending may have closed over a corner that it should have left open.
  spot.reached = Defect{{}, spot.faults}.first().stage;
  const bool closed = spot.reached >= Stage::faces;
  const double scale = scene.tolerances.scale;
  std::vector<const Gap*> gaps;
  for (const Gap& gap : closed ? mended.found : mended.leftOpen) {
    const auto isNear = [&](const Fault& fault) {
      return distance(fault.point, gap.fault.point) <= (closed ? kMitreLimit * scale : 0);
    };
    if (std::any_of(spot.faults.begin(), spot.faults.end(), isNear) && spot.cleared.count(keyOf(gap, scene)) == 0)
      gaps.push_back(&gap);
  }
  // Those that lie on top of each other are the noise of the input, so the loneliest go first.
  const auto roomOf = [&](const Gap* gap) {
    double room = kInfinity;
    for (const Gap* other : gaps)
      if (other != gap) room = std::min(room, distance(other->fault.point, gap->fault.point));
    return room;
  };
  std::multimap<double, const Gap*, std::greater<>> byRoom;
  for (const Gap* gap : gaps) byRoom.emplace(roomOf(gap), gap);
  gaps.clear();
  for (const auto& [room, gap] : byRoom) gaps.push_back(gap);

  spot.exposures.assign(std::min(countOf(gaps), kMostExamined), {});
  forEachIndex(countOf(spot.exposures),
               [&](int i) { spot.exposures[i] = exposuresAt(*gaps[i], scene.attempt, scene.tolerances); });
  for (int i = 0; i < countOf(gaps); ++i)
    if (i < kMostExamined ? spot.exposures[i].empty() : closed) spot.cleared.insert(keyOf(*gaps[i], scene));
  eraseIf(spot.exposures, [](const std::vector<Exposure>& some) { return some.empty(); });
  for (Fault& fault : spot.faults) fault.stage = spot.exposures.empty() ? fault.stage : Stage::sheets;
}

void assignFaults(const std::vector<Fault>& faults, double reach, std::vector<Spot>& spots) {
  for (Spot& spot : spots) spot.faults.clear();
  for (const Fault& fault : faults) {
    int nearest = countOf(spots);
    double least = reach;
    for (int s = 0; s < countOf(spots); ++s) {
      for (const Vec3& earlier : spots[s].history) {
        if (distance(earlier, fault.point) >= least) continue;
        least = distance(earlier, fault.point);
        nearest = s;
      }
    }
    if (nearest == countOf(spots)) spots.push_back(spotAt(fault.point, reach, spots));
    spots[nearest].faults.push_back(fault);
    spots[nearest].history.push_back(fault.point);
  }
}

}  // namespace scallop::shelling
