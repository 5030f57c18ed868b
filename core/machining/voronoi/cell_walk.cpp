#include "core/machining/voronoi/cell_walk.h"

#include "core/support/indices.h"

namespace scallop::voronoi {

std::vector<Walk> walksAt(const Diagram& diagram, double clearance, const std::vector<bool>& severed) {
  enum State : char { endsOutside, waiting, walked };
  std::vector<State> states(diagram.halfEdges.size());
  for (int h = 0; h < countOf(states); ++h)
    states[h] = diagram.nodes[diagram.to(h)].clearance > clearance ? waiting : endsOutside;
  const auto isSevered = [&](int h) { return !severed.empty() && severed[h]; };
  const auto towardsSite = [&](int h, const Node& valley) {
    return lerp(diagram.siteOf(h).footOf(valley.point), valley.point, clearance / valley.clearance);
  };

  std::vector<Walk> walks;
  for (int first = 0; first < countOf(states); ++first) {
    if (states[first] != waiting) continue;
    Walk walk{{}, diagram.to(first)};
    for (int h = first; states[h] == waiting;) {
      states[h] = walked;
      const Node& node = diagram.nodes[diagram.to(h)];
      if (node.clearance > diagram.nodes[walk.summit].clearance) walk.summit = diagram.to(h);
      int next = diagram.halfEdges[h].next;
      if (isSevered(twinOf(h)) || isSevered(next)) {
        while (!isSevered(twinOf(h)) && isSevered(next)) next = diagram.halfEdges[twinOf(next)].next;
        if (isSevered(twinOf(h))) next = twinOf(h);
        walk.stretches.push_back({Stretch::kCriticalEdge, towardsSite(h, node)});
        walk.stretches.push_back({Stretch::kCriticalEdge, node.point});
        walk.stretches.push_back({diagram.halfEdges[next].site, towardsSite(next, node)});
      }
      h = next;
      if (states[h] == endsOutside) {
        h = twinOf(h);
        walk.stretches.push_back({diagram.halfEdges[h].site, diagram.pointAt(h, clearance)});
      }
    }
    walks.push_back(std::move(walk));
  }
  return walks;
}

}  // namespace scallop::voronoi
