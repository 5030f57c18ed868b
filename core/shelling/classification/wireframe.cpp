#include "core/shelling/classification/wireframe.h"

#include "core/shelling/numbers/classification.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::wireframe;

const Use* Edge::touchOn(int sheet) const {
  const auto found = std::find_if(touches.begin(), touches.end(), [&](const Use& use) { return use.sheet == sheet; });
  return found == touches.end() ? nullptr : &*found;
}

Use movedTo(Use use, const Edge& edge, double s, const std::vector<Sheet>& sheets) {
  for (int i = 1; i <= kSteps && use.sheet != kKeptFaces; ++i)
    use.uv = sheets[use.sheet].project(edge.curve->point(lerp(use.s, s, 1.0 * i / kSteps)), use.uv).uv;
  use.s = s;
  return use;
}

Edge partOf(const Edge& edge, double first, double last, std::array<int, 2> nodes, const std::vector<Sheet>& sheets) {
  Edge part = edge;
  part.first = first;
  part.last = last;
  part.nodes = nodes;
  part.length = lengthOf(*edge.curve, first, last);
  for (std::vector<Use>* uses : {&part.uses, &part.touches})
    for (Use& use : *uses) use = movedTo(use, edge, (first + last) / 2, sheets);
  return part;
}

void Wireframe::split(int edge, double s, const Node& node, const std::vector<Sheet>& sheets) {
  const Edge whole = edges[edge];
  const int middle = countOf(nodes);
  nodes.push_back(node);
  edges[edge] = partOf(whole, whole.first, s, {whole.nodes[0], middle}, sheets);
  edges.push_back(partOf(whole, s, whole.last, {middle, whole.nodes[1]}, sheets));
}

}  // namespace scallop::shelling
