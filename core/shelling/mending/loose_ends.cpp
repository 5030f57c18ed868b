#include "core/shelling/mending/loose_ends.h"

#include <map>

#include "core/shelling/mending/bridge.h"
#include "core/shelling/numbers/mending.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::loose_ends;

namespace {

bool isSeam(const Edge& edge, const std::vector<Sheet>& sheets) {
  if (edge.uses.empty() || edge.uses[0].sheet == kKeptFaces || edge.uses[0].sheet != edge.uses[1].sheet) return false;
  return norm(wrapNear({}, edge.uses[0].uv - edge.uses[1].uv, sheets[edge.uses[0].sheet].surface->period())) > 0;
}

bool faceEachOther(const BridgeEnd& from, const BridgeEnd& to, const std::vector<Node>& nodes,
                   const Tolerances& tolerances) {
  const Vec3 chord = nodes[to.node].point - nodes[from.node].point;
  return norm(chord) <= tolerances.scale && norm(chord) >= tolerances.contraction &&
         std::min(dot(from.heading, unit(chord)), -dot(to.heading, unit(chord))) >= kFacingCosine;
}

}  // namespace

std::vector<int> looseEndsOfSeams(const std::vector<Node>& nodes, const std::vector<Edge>& edges,
                                  const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  std::map<std::pair<int, int>, int> endsOnSheet;  // by node and sheet
  for (const Edge& edge : edges)
    for (const Use& use : edge.uses)
      for (const int node : edge.nodes) ++endsOnSheet[{node, use.sheet}];
  std::vector<int> loose;
  for (const Edge& edge : edges) {
    if (!isSeam(edge, sheets)) continue;
    const int sheet = edge.uses[0].sheet;
    for (const int node : edge.nodes) {
      if (endsOnSheet[{node, sheet}] == 2 && !sheets[sheet].poleNear(nodes[node].point, tolerances.contraction))
        loose.push_back(node);
    }
  }
  return loose;
}

std::vector<Edge> bridgesInDisputedRuns(const Wireframe& wireframe, const std::vector<std::vector<Use>>& votes,
                                        const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  std::vector<bool> isUsed(wireframe.nodes.size());
  std::map<std::array<int, 2>, std::map<int, std::vector<Vec3>>> endsOfPair;  // the headings at each node
  for (int e = 0; e < countOf(wireframe.edges); ++e) {
    const Edge& edge = wireframe.edges[e];
    if (!edge.uses.empty()) isUsed[edge.nodes[0]] = isUsed[edge.nodes[1]] = true;
    if (e >= countOf(votes) || votes[e].size() != 1 || edge.touches.size() != 2 || edge.partEdge >= 0) continue;
    const auto [a, b] = std::minmax(edge.touches[0].sheet, edge.touches[1].sheet);
    for (const int end : {0, 1}) endsOfPair[{a, b}][edge.nodes[end]].push_back(-edge.headingAt(end));
  }
  std::vector<Edge> bridges;
  for (const auto& [pair, ends] : endsOfPair) {
    std::vector<BridgeEnd> loose;
    for (const auto& [node, headings] : ends)
      if (headings.size() == 1 && !isUsed[node]) loose.push_back({node, headings.front()});
    for (int i = 0; i < countOf(loose); ++i) {
      for (int j = 0; j < i; ++j) {
        if (!faceEachOther(loose[i], loose[j], wireframe.nodes, tolerances)) continue;
        if (std::optional<Edge> bridge = bridgeBetween(loose[i], loose[j], pair, wireframe.nodes, sheets, tolerances))
          bridges.push_back(std::move(*bridge));
      }
    }
  }
  return bridges;
}

}  // namespace scallop::shelling
