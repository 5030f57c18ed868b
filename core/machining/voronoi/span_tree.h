// Nearest-point and distance queries on many spans.
#pragma once

#include <functional>

#include "core/geometry/box_tree.h"
#include "core/machining/voronoi/outline.h"

namespace scallop::voronoi {

class SpanTree {
 public:
  struct Nearest {
    double distance = kInfinity;
    int span = -1;
  };

  SpanTree() = default;
  explicit SpanTree(std::vector<Span> spans);

  const std::vector<Span>& spans() const { return spans_; }
  // Finds no span when all are beyond `range`.
  Nearest nearest(Vec2 p, double range = kInfinity) const;
  // Of the segment from `a` to `b`.
  bool comesWithin(double range, Vec2 a, Vec2 b) const;
  void eachWithin(double range, Vec2 a, Vec2 b, const std::function<void(int)>& visit) const;

 private:
  std::vector<Span> spans_;
  BoxTree tree_;
};

}  // namespace scallop::voronoi
