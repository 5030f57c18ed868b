#include "core/shelling/faces/lenses.h"

#include <map>
#include <set>

#include "core/shelling/faces/simplification.h"
#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::lenses;

namespace {

// Lines need no node, and neither does an edge so short that its halves would be lost in their vertices.
bool needsNode(const Edge& edge, const Tolerances& tolerances) {
  return edge.partEdge < 0 && dynamic_cast<const Line*>(edge.curve.get()) == nullptr &&
         edge.length > tolerances.sideStep;
}

std::set<int> edgesOfLenses(const std::vector<Edge>& edges, const Tolerances& tolerances) {
  std::map<std::array<int, 3>, int> firstBetween;  // by the two nodes and a sheet
  std::set<int> found;
  for (int e = 0; e < countOf(edges); ++e) {
    const auto [low, high] = std::minmax(edges[e].nodes[0], edges[e].nodes[1]);
    for (const Use& use : edges[e].uses) {
      const int other = firstBetween.try_emplace({low, high, use.sheet}, e).first->second;
      if (other != e && low != high && use.sheet != kKeptFaces &&
          distance(edges[e].middle(), edges[other].middle()) <
              std::clamp(kWidestLens * edges[e].length, kWidestSmallLens * tolerances.scale, tolerances.scale))
        found.insert({other, e});
    }
  }
  return found;
}

}  // namespace

void splitEdgesOfLenses(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  for (const int e : edgesOfLenses(wireframe.edges, tolerances)) {
    const Edge& whole = wireframe.edges[e];
    if (!needsNode(whole, tolerances)) continue;
    wireframe.split(e, (whole.first + whole.last) / 2, {whole.middle(), tolerances.weld / 2}, sheets);
    startInFirstTurn(wireframe.edges.back());
  }
}

}  // namespace scallop::shelling
