// A bounding volume hierarchy over numbered boxes.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop {

class BoxTree {
 public:
  BoxTree() = default;
  // Empty boxes are never found.
  explicit BoxTree(const std::vector<Box3>& boxes);

  // Whether `test(item)` holds for some item whose box, and all boxes above it, pass `wanted(box)`.
  template <class Wanted, class Test>
  bool anyWhere(Wanted wanted, Test test) const {
    for (size_t at = 0; at < nodes_.size();) {
      const Node& node = nodes_[at];
      if (!wanted(node.box)) {
        at = node.skip;
        continue;
      }
      if (node.item >= 0 && test(node.item)) return true;
      ++at;
    }
    return false;
  }

  template <class Test>
  bool any(const Box3& box, Test test) const {
    return anyWhere([&](const Box3& other) { return other.overlaps(box); }, test);
  }

  template <class Visit>
  void each(const Box3& box, Visit visit) const {
    any(box, [&](int item) {
      visit(item);
      return false;
    });
  }

  // Visits the items within `range` of `p`, nearer ones first as a rule. `visit` may shrink `range`.
  template <class Visit>
  void eachNear(const Vec3& p, const double& range, Visit visit) const {
    if (nodes_.empty()) return;
    std::array<int, 64> stack{};
    for (int depth = 1; depth > 0;) {
      const int at = stack[--depth];
      if (nodes_[at].box.squaredDistanceTo(p) > range * range) continue;
      if (nodes_[at].item >= 0) {
        visit(nodes_[at].item);
        continue;
      }
      const int left = at + 1, right = nodes_[left].skip;
      const bool leftFirst = nodes_[left].box.squaredDistanceTo(p) <= nodes_[right].box.squaredDistanceTo(p);
      stack[depth++] = leftFirst ? right : left;
      stack[depth++] = leftFirst ? left : right;
    }
  }

 private:
  struct Node {
    Box3 box;
    int item = -1;
    int skip = 0;  // the first node after this subtree
  };

  struct Item;

  void build(const std::vector<Box3>& boxes, Item* begin, Item* end, int at);

  std::vector<Node> nodes_;
};

}  // namespace scallop
