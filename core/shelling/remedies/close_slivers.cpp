#include "core/shelling/remedies/remedies.h"

namespace scallop::shelling {

bool closeWiderSlivers(const Scene& scene, int tries, Spot& spot) {
  const std::optional<Defect>& defect = scene.attempt.defect;
  if (tries > 0 || !defect || spot.reached < Stage::check) return false;
  const auto isSpline = [&](int face) { return scene.index.part().faces[face].surface->analytic() == nullptr; };
  const auto isTipOfBlend = [&](const Vec3& p) {
    const std::vector<int> faces = scene.facesBeside(p);
    return scene.hasCuspAt(p) && std::any_of(faces.begin(), faces.end(), isSpline);
  };
  for (const Fault& fault : spot.faults)
    if (defect->isMinor || isTipOfBlend(fault.point)) spot.onTrial.slivers.push_back(fault.point);
  return !spot.onTrial.slivers.empty();
}

}  // namespace scallop::shelling
