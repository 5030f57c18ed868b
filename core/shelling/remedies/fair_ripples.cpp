#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

bool fairRipples(const Scene& scene, int /*tries*/, Spot& spot) {
  std::vector<int> faces;
  for (const Fault& fault : spot.faults) append(faces, scene.facesBeside(fault.point));
  sortUnique(faces);
  bool changed = false;
  for (const int face : faces) {
    if (scene.adjustments.fairedFaces.count(face) == 0 && scene.ripples.smoothSurfaceOf(face))
      changed |= spot.kept.fairedFaces.insert(face).second;
  }
  return changed;
}

}  // namespace scallop::shelling
