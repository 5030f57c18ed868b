#include "core/geometry/box_tree.h"

#include "core/geometry/indices.h"

namespace scallop {

BoxTree::BoxTree(const std::vector<Box3>& boxes) {
  std::vector<int> items;
  for (int i = 0; i < countOf(boxes); ++i)
    if (!boxes[i].empty()) items.push_back(i);
  nodes_.reserve(2 * items.size());
  if (!items.empty()) build(boxes, items.data(), items.data() + items.size());
}

void BoxTree::build(const std::vector<Box3>& boxes, int* begin, int* end) {
  const int at = countOf(nodes_);
  nodes_.emplace_back();
  if (end - begin == 1) {
    nodes_[at] = {boxes[*begin], *begin, at + 1};
    return;
  }
  Box3 centres;
  for (const int* item = begin; item != end; ++item) centres.add(boxes[*item].centre());
  const Vec3 size = centres.size();
  const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
  int* middle = begin + (end - begin) / 2;
  std::nth_element(begin, middle, end, [&](int a, int b) {
    return boxes[a].low[axis] + boxes[a].high[axis] < boxes[b].low[axis] + boxes[b].high[axis];
  });
  build(boxes, begin, middle);
  build(boxes, middle, end);
  Box3 box = nodes_[at + 1].box;
  box.add(nodes_[nodes_[at + 1].skip].box);
  nodes_[at] = {box, -1, countOf(nodes_)};
}

}  // namespace scallop
