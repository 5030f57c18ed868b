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

// The nearest place within the contraction of `p` on the edges that pass the test.
struct Landing {
  int edge = -1;
  double s = 0;
};

template <class Test>
Landing landingNear(const Vec3& p, const std::vector<Edge>& edges, const Tolerances& tolerances, Test isWanted) {
  Landing landing;
  double least = tolerances.contraction;
  for (int e = 0; e < countOf(edges); ++e) {
    if (!isWanted(e)) continue;
    const double s = SampledCurve(edges[e].curve, edges[e].first, edges[e].last).nearest(p);
    if (const double gap = distance(edges[e].curve->point(s), p); gap < least) least = gap, landing = {e, s};
  }
  return landing;
}

}  // namespace

std::vector<LooseEnd> looseEndsOfSeams(const Wireframe& wireframe, const std::vector<Sheet>& sheets,
                                       const Tolerances& tolerances) {
  const auto& [nodes, edges] = wireframe;
  std::map<std::pair<int, int>, int> endsOnSheet;  // by node and sheet
  for (const Edge& edge : edges)
    for (const Use& use : edge.uses)
      for (const int node : edge.nodes) ++endsOnSheet[{node, use.sheet}];
  std::vector<LooseEnd> loose;
  for (const Edge& edge : edges) {
    if (!isSeam(edge, sheets)) continue;
    const int sheet = edge.uses[0].sheet;
    for (const int node : edge.nodes) {
      if (endsOnSheet[{node, sheet}] == 2 && !sheets[sheet].poleNear(nodes[node].point, tolerances.contraction))
        loose.push_back({node, sheet});
    }
  }
  return loose;
}

bool takeLoopAtLooseSeam(OpenWireframe& graph, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  const std::vector<Edge>& edges = graph.wireframe().edges;
  for (const LooseEnd& end : looseEndsOfSeams(graph.wireframe(), sheets, tolerances)) {
    const auto isDisputed = [&](int e) {
      const Edge& edge = edges[e];
      return e < countOf(graph.votes()) && graph.votes()[e].size() == 1 && edge.uses.empty() && !edge.isGuessed &&
             edge.partEdge < 0 && edge.touches.size() == 2 && edge.touches[0].sheet != edge.touches[1].sheet &&
             edge.touchOn(end.sheet) != nullptr;
    };
    const int e = landingNear(graph.wireframe().nodes[end.node].point, edges, tolerances, isDisputed).edge;
    if (e < 0) continue;
    const Use& vote = graph.votes()[e].front();
    const int other = edges[e].touches[edges[e].touches[0].sheet == vote.sheet ? 1 : 0].sheet;
    graph.walk(e, vote.forward, {vote.sheet, vote.sign}, {other, 1});
    return true;
  }
  return false;
}

void tieLooseSeams(OpenWireframe& graph, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  const Wireframe& wireframe = graph.wireframe();
  for (const LooseEnd& end : looseEndsOfSeams(wireframe, sheets, tolerances)) {
    const auto isOnSheet = [&](const Use& use) { return use.sheet == end.sheet; };
    const auto isSeamOfSheet = [&](int e) {
      return isSeam(wireframe.edges[e], sheets) && isOnSheet(wireframe.edges[e].uses[0]);
    };
    const auto hasSeam = [&](int node) {
      return std::any_of(graph.edgesAt(node).begin(), graph.edgesAt(node).end(), isSeamOfSheet);
    };
    // On a thin sheet, the outline at the seam's other end may be as near.
    const auto isFreeOutline = [&](int e) {
      const Edge& edge = wireframe.edges[e];
      return edge.partEdge < 0 && std::count_if(edge.uses.begin(), edge.uses.end(), isOnSheet) == 1 &&
             std::none_of(edge.nodes.begin(), edge.nodes.end(), hasSeam);
    };
    if (graph.edgesAt(end.node).empty()) continue;
    const Vec3 p = wireframe.nodes[end.node].point;
    const auto [e, s] = landingNear(p, wireframe.edges, tolerances, isFreeOutline);
    if (e < 0) continue;
    const std::array<int, 2> ends = wireframe.edges[e].nodes;
    const auto gapTo = [&](int node) { return distance(wireframe.nodes[node].point, p); };
    int landing = gapTo(ends[0]) < gapTo(ends[1]) ? ends[0] : ends[1];
    if (gapTo(landing) > tolerances.contraction) {
      const int half = graph.split(e, s);
      landing = wireframe.edges[half].nodes[0];
    }
    graph.contract(landing, end.node);
  }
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
