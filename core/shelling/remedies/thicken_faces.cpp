#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::thicken_faces;

bool thickenFaces(const Scene& scene, int tries, Spot& spot) {
  if (tries >= (scene.inHaste ? 1 : countOf(kShares))) return false;
  const double share = scene.inHaste ? kShares.back() : kShares[tries];
  const InitialOffset& offset = scene.attempt.offset;
  const Part& part = scene.index.part();
  std::vector<int> faces, near;
  for (const Fault& fault : spot.faults) {
    append(faces, scene.facesBeside(fault.point));
    append(near, scene.index.facesNear(fault.point, kMitreLimit * scene.tolerances.scale));
  }
  // Faces that run smoothly into each other move together, so that the step between them is away from the spot.
  for (size_t before = 0; sortUnique(faces), faces.size() > std::exchange(before, faces.size());) {
    for (int e = 0; e < countOf(part.edges); ++e) {
      const std::array<int, 2>& pair = part.edges[e].faces;
      if (!offset.joins.edges[e].shared && offset.roundOfEdge[e] < 0) continue;
      for (const int side : {0, 1})
        if (holds(faces, pair[side]) && holds(near, pair[1 - side])) faces.push_back(pair[1 - side]);
    }
  }
  for (const int face : faces) {
    // Faces on one sheet must stay on it.
    const int sheet = offset.patches[face].sheet;
    for (const int patch : sheet < 0 ? std::vector{face} : offset.sheets[sheet].patches) {
      if (patch < countOf(offset.heights) && offset.heights[patch] > 0) spot.onTrial.thickening[patch] = share;
    }
  }
  return !spot.onTrial.thickening.empty();
}

}  // namespace scallop::shelling
