#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::search_closer;

bool searchCloser(const Scene& scene, int tries, Spot& spot) {
  if (tries > 0) return false;
  const size_t before = spot.kept.suspects.size();
  for (const Fault& fault : spot.faults) {
    const auto isNear = [&](const Vec3& known) { return distance(known, fault.point) < scene.tolerances.contraction; };
    // Loops do not close where the crease between two layers of a sheet was missed.
    const bool lacksTrace = fault.stage == Stage::traces || fault.stage == Stage::faces;
    if ((lacksTrace || (!scene.inHaste && fault.stage <= Stage::mending)) &&
        countOf(spot.kept.suspects) < kMostSuspects &&
        std::none_of(spot.kept.suspects.begin(), spot.kept.suspects.end(), isNear))
      spot.kept.suspects.push_back(fault.point);
  }
  return spot.kept.suspects.size() > before;
}

}  // namespace scallop::shelling
