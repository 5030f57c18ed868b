#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::reweld;

bool reweld(const Scene& scene, int tries, Spot& spot) {
  if (tries >= (scene.inHaste ? 0 : countOf(kFactors)) || spot.faults.front().stage == Stage::file) return false;
  for (const Vec3& point : spot.history)
    spot.onTrial.weldZones.push_back({point, scene.tolerances.scale, kFactors[tries]});
  return true;
}

}  // namespace scallop::shelling
