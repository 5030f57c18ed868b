#include "core/machining/raster/infill.h"

#include <array>

#include "core/support/indices.h"

namespace scallop::rastering {
namespace {

// Two halvings serve a plane at 70 degrees, and a third a hollow there.
constexpr int kGreatestHalvings = 3;
// In steps. The ridge of a cusp is found to this.
constexpr double kRidgeSteps = 1.0 / 64;
// In steps. Pieces of infill with a shorter break become one.
constexpr double kBridgedSteps = 6;
// A ball that hangs on an edge counts as only just too steep, so that the slope before it counts right up to the edge.
constexpr double kHanging = 1e-6;

// Which of two passes and the creases finish a point.
class Coverage {
 public:
  Coverage(const Terrain& terrain, const PassLine& low, const PassLine& high, const PathIndex& creases)
      : terrain_(terrain), low_(low.offset), high_(high.offset), paths_{&low.index, &high.index, &creases} {}

  bool holdsOn(const Transect& transect) {
    const std::vector<Transect::Sample>& samples = transect.samples;
    auto b = std::partition_point(samples.begin(), samples.end(), [&](const auto& sample) { return sample.y <= low_; });
    for (; b != samples.end() && (b == samples.begin() || b[-1].y < high_); ++b) {
      if (!b->joined) continue;
      const Transect::Sample& a = b[-1];
      double from = std::max(0.0, (low_ - a.y) / (b->y - a.y)), to = std::min(1.0, (high_ - a.y) / (b->y - a.y));
      const double before = a.gentleness, after = b->gentleness;
      if (before < 0 && after < 0) continue;
      if (before < 0) from = std::max(from, before / (before - after));
      if (after < 0) to = std::min(to, before / (before - after));
      if (from >= to) continue;
      const Vec3 p = lerp(a.contact, b->contact, from), q = lerp(a.contact, b->contact, to);
      if (!holdsBetween(p, finishersOf(p), q, finishersOf(q))) return false;
    }
    return true;
  }

 private:
  unsigned finishersOf(const Vec3& p) {
    unsigned bits = 0;
    // Creases are far more costly to ask, and matter only where the passes fall short.
    for (size_t k = 0; k < paths_.size() && (k < 2 || bits == 0); ++k)
      if (paths_[k]->comesWithin(p, terrain_.reach(), hints_[k])) bits |= 1U << k;
    return bits;
  }

  // A pass that finishes both ends finishes what is between them.
  bool holdsBetween(const Vec3& p, unsigned atP, const Vec3& q, unsigned atQ) {
    if (atP == 0 || atQ == 0) return false;
    if ((atP & atQ) != 0 || distance(p, q) < kRidgeSteps * terrain_.step()) return true;
    const Vec3 middle = (p + q) / 2;
    const unsigned atMiddle = finishersOf(middle);
    return holdsBetween(p, atP, middle, atMiddle) && holdsBetween(middle, atMiddle, q, atQ);
  }

  const Terrain& terrain_;
  double low_, high_;
  std::array<const PathIndex*, 3> paths_;
  std::array<int, 3> hints_{-1, -1, -1};
};

// From `first` to `last`, and on to where the next transects found nothing wrong.
Trail stretchOf(const Terrain& terrain, double offset, double first, double last) {
  const Request& request = terrain.request();
  Trail trail = terrain.reachOut(terrain.poseAt(request.at(first, offset)), request.at(first - terrain.step(), offset));
  std::reverse(trail.begin(), trail.end());
  terrain.drape(trail, terrain.poseAt(request.at(last, offset)));
  const Trail end = terrain.reachOut(trail.back(), request.at(last + terrain.step(), offset));
  trail.insert(trail.end(), end.begin() + 1, end.end());
  return trail;
}

void halve(const Terrain& terrain, const PassLine& low, const PassLine& high,
           const std::vector<const Transect*>& suspects, const PathIndex& creases, int halvingsLeft,
           std::vector<Cut>& cuts) {
  Coverage coverage(terrain, low, high, creases);
  std::vector<const Transect*> faulty;
  for (const Transect* transect : suspects)
    if (!coverage.holdsOn(*transect)) faulty.push_back(transect);
  if (faulty.empty()) return;

  const double offset = (low.offset + high.offset) / 2;
  std::vector<Cut> added;
  for (size_t first = 0, last = 0; first < faulty.size(); first = ++last) {
    while (last + 1 < faulty.size() && faulty[last + 1]->x - faulty[last]->x <= kBridgedSteps * terrain.step()) ++last;
    for (const Trail& run : cuttingRuns(stretchOf(terrain, offset, faulty[first]->x, faulty[last]->x)))
      added.push_back(cutOf(terrain, run));
  }
  const PassLine middle{offset, PathIndex(outlinesOf(added))};
  if (halvingsLeft > 1) halve(terrain, low, middle, faulty, creases, halvingsLeft - 1, cuts);
  append(cuts, std::move(added));
  if (halvingsLeft > 1) halve(terrain, middle, high, faulty, creases, halvingsLeft - 1, cuts);
}

}  // namespace

Transect transectOf(const Terrain& terrain, double x, const Trail& trail) {
  Transect transect{x, {}};
  for (size_t i = 0; i < trail.size(); ++i) {
    if (!trail[i].cuts) continue;
    const bool joined =
        i > 0 && !terrain.breaksBetween(trail[i - 1], trail[i]) && !terrain.isCliff(trail[i - 1], trail[i]);
    const double gentleness = trail[i].normal.z - Terrain::kLeastGentleNormal;
    transect.samples.push_back(
        {dot(flat(trail[i].centre), terrain.request().across()), terrain.contactOf(trail[i]),
         static_cast<float>(terrain.liesOnSlope(trail[i]) ? gentleness : std::min(gentleness, -kHanging)), joined});
  }
  transect.samples.shrink_to_fit();
  return transect;
}

std::vector<Cut> infillBetween(const Terrain& terrain, const PassLine& low, const PassLine& high,
                               const std::vector<Transect>& transects, const PathIndex& creases) {
  std::vector<const Transect*> all;
  all.reserve(transects.size());
  for (const Transect& transect : transects) all.push_back(&transect);
  std::vector<Cut> cuts;
  halve(terrain, low, high, all, creases, kGreatestHalvings, cuts);
  return cuts;
}

}  // namespace scallop::rastering
