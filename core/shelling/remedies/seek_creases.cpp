#include "core/shelling/mending/creases.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

bool seekCreases(const Scene& scene, int tries, Spot& spot) {
  if (tries > 0 || spot.reached < Stage::faces) return false;
  const InitialOffset& offset = scene.attempt.offset;
  for (const Seed& seed : seedsOfLostCreases(scene.attempt.mended.wireframe, offset.sheets, scene.tolerances)) {
    const auto isNear = [&](const Fault& fault) { return distance(fault.point, seed.point) < scene.tolerances.scale; };
    if (std::any_of(spot.faults.begin(), spot.faults.end(), isNear))
      spot.kept.creases.push_back(
          {offset.patches[offset.sheets[seed.sheets[0]].patches.front()].origin, seed.point, seed.uv});
  }
  return !spot.kept.creases.empty();
}

}  // namespace scallop::shelling
