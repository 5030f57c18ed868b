#include "core/shelling/classification/wireframe.h"
#include "core/shelling/numbers/classification.h"

namespace scallop::shelling {

using namespace numbers::wireframe;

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

}  // namespace scallop::shelling
