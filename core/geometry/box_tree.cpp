#include "core/geometry/box_tree.h"

#include "core/geometry/indices.h"
#include "core/geometry/parallel.h"

namespace scallop {
namespace {

constexpr int kLeastToShare = 4096;  // items that are worth a second thread

}  // namespace

BoxTree::BoxTree(const std::vector<Box3>& boxes) {
  std::vector<int> items;
  for (int i = 0; i < countOf(boxes); ++i)
    if (!boxes[i].empty()) items.push_back(i);
  if (items.empty()) return;
  nodes_.resize(2 * items.size() - 1);
  build(boxes, items.data(), items.data() + items.size(), 0);
}

void BoxTree::build(const std::vector<Box3>& boxes, int* begin, int* end, int at) {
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
  const int right = at + 2 * static_cast<int>(middle - begin);
  const auto half = [&](int second) {
    second != 0 ? build(boxes, middle, end, right) : build(boxes, begin, middle, at + 1);
  };
  if (end - begin >= kLeastToShare) {
    forEachIndex(2, half);
  } else {
    half(0);
    half(1);
  }
  nodes_[at] = {nodes_[at + 1].box, -1, nodes_[right].skip};
  nodes_[at].box.add(nodes_[right].box);
}

}  // namespace scallop
