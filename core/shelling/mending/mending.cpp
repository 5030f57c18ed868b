#include "core/shelling/mending/mending.h"

#include "core/shelling/mending/creases.h"
#include "core/shelling/mending/loose_ends.h"
#include "core/shelling/mending/moves.h"
#include "core/shelling/numbers/mending.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::moves;

namespace {

// An edge that ends where nothing meets it lacks a trace. Sheets that disagree on an edge were classified wrongly.
// Otherwise each edge is sound, but they were not joined.
Stage stageAtFault(int node, const OpenWireframe& graph) {
  const std::vector<int>& edges = graph.edgesAt(node);
  if (edges.size() < 3) return Stage::traces;
  const auto isDisputed = [&](int e) { return e < countOf(graph.votes()) && !graph.votes()[e].empty(); };
  return std::any_of(edges.begin(), edges.end(), isDisputed) ? Stage::classification : Stage::network;
}

Gap gapAt(int node, const OpenWireframe& graph, const Tolerances& tolerances) {
  Gap gap{{graph.wireframe().nodes[node].point, stageAtFault(node, graph)}, {}};
  for (const int e : graph.edgesAt(node)) {
    const Edge& edge = graph.wireframe().edges[e];
    const double share = std::min(1.0, kMitreLimit * tolerances.scale / edge.length) / kPoints;
    std::vector<Vec3>& points = gap.approaches.emplace_back();
    for (int i = 0; i <= kPoints; ++i)
      points.push_back(
          edge.curve->point(lerp(edge.first, edge.last, edge.nodes[0] == node ? i * share : 1 - i * share)));
  }
  return gap;
}

std::vector<Gap> gapsAtOpenNodes(const OpenWireframe& graph, const Tolerances& tolerances) {
  std::vector<Gap> gaps;
  for (const auto& [node, imbalance] : graph.open()) gaps.push_back(gapAt(node, graph, tolerances));
  return gaps;
}

// Edges that the result must have, though no node is open without them.
std::vector<Gap> gapsOfLostEdges(const OpenWireframe& graph, const Tolerances& tolerances) {
  std::vector<Gap> gaps;
  for (int e = 0; e < countOf(graph.votes()); ++e) {
    const Edge& edge = graph.wireframe().edges[e];
    const std::vector<Use>& votes = graph.votes()[e];
    const bool lost =
        edge.partEdge >= 0 || votes.size() > kMostVotes || (!votes.empty() && edge.nodes[0] == edge.nodes[1]);
    if (lost && edge.uses.empty() &&
        edge.length > (edge.partEdge >= 0 ? kLostEdgeInContractions * tolerances.contraction : tolerances.scale))
      gaps.push_back({{edge.middle(), Stage::classification}, {}});
  }
  return gaps;
}

}  // namespace

Mended mend(Wireframe wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances,
            const std::vector<Vec3>& badGuesses) {
  for (Edge& edge : wireframe.edges)
    if (!edge.isPaired() && isAmong(badGuesses, edge.middle(), tolerances)) edge.touches.clear();
  OpenWireframe graph(wireframe, sheets, tolerances);
  Mended mended{{}, gapsAtOpenNodes(graph, tolerances), {}};
  if (countOf(graph.open()) <= kMaxOpenNodes + kMoreOpenNodesPerSheet * countOf(sheets)) {
    applyCheapestMoves(graph, sheets, tolerances, badGuesses);
    while (graph.shrinkShortEdges()) {
    }
  }
  mended.leftOpen = gapsAtOpenNodes(graph, tolerances);
  for (const int node : looseEndsOfSeams(wireframe.nodes, wireframe.edges, sheets, tolerances))
    if (graph.open().count(node) == 0) mended.leftOpen.push_back(gapAt(node, graph, tolerances));
  append(mended.leftOpen, gapsOfLostEdges(graph, tolerances));
  keepCreases(wireframe, sheets, tolerances);
  eraseIf(wireframe.edges, [](const Edge& edge) { return edge.uses.empty(); });
  mended.wireframe = std::move(wireframe);
  return mended;
}

}  // namespace scallop::shelling
