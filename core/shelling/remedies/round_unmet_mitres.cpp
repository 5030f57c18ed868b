#include "core/shelling/remedies/remedies.h"
#include "core/shelling/sheets/mitre_reach.h"
#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

std::vector<int> edgesWhoseJoinsReach(const Scene& scene, const Spot& spot) {
  std::vector<int> edges;
  for (const EdgePiece& piece : scene.attempt.offset.edgePieces) {
    const auto isReached = [&](const std::vector<Exposure>& exposures) {
      return !piece.path.minimaNear(exposures.front().inside, 2 * piece.reach).empty();
    };
    if (std::any_of(spot.exposures.begin(), spot.exposures.end(), isReached)) edges.push_back(piece.edge);
  }
  return edges;
}

}  // namespace

bool roundUnmetMitres(const Scene& scene, int /*tries*/, Spot& spot) {
  std::set<int> seen;
  bool changed = false;
  for (std::vector<int> waiting = edgesWhoseJoinsReach(scene, spot); !waiting.empty();) {
    const int edge = waiting.back();
    waiting.pop_back();
    if (!seen.insert(edge).second ||
        !mitreEndsBare(scene.index, scene.request, edge, scene.attempt.offset.joins.edges[edge]))
      continue;
    changed |= spot.kept.blunted.unmet.insert(edge).second;
    // The fillet usually runs on along the next edges.
    for (const int vertex : scene.index.part().edges[edge].vertices)
      for (const Star::Ray& ray : scene.index.star(vertex).rays) waiting.push_back(ray.edge);
  }
  return changed;
}

}  // namespace scallop::shelling
