#include "core/geometry/box_tree.h"

#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop {

struct BoxTree::Item {
  std::array<double, 3> centre;
  int number;
};

BoxTree::BoxTree(const std::vector<Box3>& boxes) {
  std::vector<Item> items;
  items.reserve(boxes.size());
  for (int i = 0; i < countOf(boxes); ++i)
    if (const Vec3 centre = boxes[i].centre(); !boxes[i].empty()) items.push_back({{centre.x, centre.y, centre.z}, i});
  if (items.empty()) return;
  nodes_.resize(2 * items.size() - 1);
  build(boxes, items.data(), items.data() + items.size(), 0);
}

void BoxTree::build(const std::vector<Box3>& boxes, Item* begin, Item* end, int at) {
  if (end - begin == 1) {
    nodes_[at] = {boxes[begin->number], begin->number, at + 1};
    return;
  }
  Box3 centres;
  for (const Item* item = begin; item != end; ++item)
    centres.add(Vec3{item->centre[0], item->centre[1], item->centre[2]});
  const Vec3 size = centres.size();
  const int axis = size.x >= size.y && size.x >= size.z ? 0 : size.y >= size.z ? 1 : 2;
  Item* middle = begin + (end - begin) / 2;
  std::nth_element(begin, middle, end,
                   [axis](const Item& a, const Item& b) { return a.centre[axis] < b.centre[axis]; });
  const int right = at + 2 * static_cast<int>(middle - begin);
  forBothHalves(end - begin,
                [&](bool second) { second ? build(boxes, middle, end, right) : build(boxes, begin, middle, at + 1); });
  nodes_[at] = {nodes_[at + 1].box, -1, nodes_[right].skip};
  nodes_[at].box.add(nodes_[right].box);
}

}  // namespace scallop
