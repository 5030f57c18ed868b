#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

bool moveSeams(const Scene& scene, int tries, Spot& spot) {
  if (tries > 0) return false;
  const InitialOffset& offset = scene.attempt.offset;
  bool changed = false;
  for (const Sheet& sheet : offset.sheets) {
    const auto isOnSheet = [&](const Fault& fault) {
      return fault.stage >= Stage::faces && !sheet.tiling.hintsNear(fault.point, scene.tolerances.contraction).empty();
    };
    if (!(sheet.wraps[0] || sheet.wraps[1]) || std::none_of(spot.faults.begin(), spot.faults.end(), isOnSheet))
      continue;
    spot.kept.seamings[offset.patches[sheet.patches.front()].origin] = sheet.seaming + 1;
    changed = true;
  }
  return changed;
}

}  // namespace scallop::shelling
