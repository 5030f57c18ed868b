#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::reweld;

namespace {

bool hasShortEdge(const Scene& scene, const Vec3& point) {
  const std::vector<Edge>& edges = scene.attempt.mended.wireframe.edges;
  return std::any_of(edges.begin(), edges.end(), [&](const Edge& edge) {
    return edge.length < scene.tolerances.contraction && distance(edge.middle(), point) < scene.tolerances.sideStep;
  });
}

}  // namespace

bool reweld(const Scene& scene, int tries, Spot& spot) {
  // A translator trips over the welding only where that has left very short edges. Less of it is tried first then.
  const bool isOfFile = spot.faults.front().stage == Stage::file;
  const bool mayHelp = isOfFile ? hasShortEdge(scene, spot.faults.front().point) : !scene.inHaste;
  if (tries >= countOf(kFactors) || !mayHelp) return false;
  for (const Vec3& point : spot.history)
    spot.onTrial.weldZones.push_back(
        {point, scene.tolerances.scale, kFactors[isOfFile ? countOf(kFactors) - 1 - tries : tries]});
  return true;
}

}  // namespace scallop::shelling
