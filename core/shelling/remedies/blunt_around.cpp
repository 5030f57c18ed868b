#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::blunt_around;

bool bluntAround(const Scene& scene, int tries, Spot& spot) {
  if (tries >= countOf(kReachShares) || spot.exposures.empty()) return false;
  const std::vector<EdgeJoin>& joins = scene.attempt.offset.joins.edges;
  bool changed = false;
  for (int e = 0; e < countOf(joins); ++e) {
    const EdgeJoin& join = joins[e];
    if (!(join.open || join.flush) || join.fill == EdgeJoin::Fill::round) continue;
    const auto reaches = [&](const Fault& fault) {
      return !scene.index.path(e).minimaNear(fault.point, kReachShares[tries] * join.reach).empty();
    };
    if (std::any_of(spot.faults.begin(), spot.faults.end(), reaches))
      changed |= spot.kept.blunted.edges.insert(e).second;
  }
  return dropInfills(scene, tries, spot) || changed;
}

}  // namespace scallop::shelling
