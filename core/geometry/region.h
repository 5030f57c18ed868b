// A region of the plane bounded by closed polygons, by the even-odd rule.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop {

using Polygon = std::vector<Vec2>;

// Positive when anticlockwise.
double signedArea(const Polygon& polygon);

// Joins pieces that come in any order into loops: each end goes on at the nearest start, in shares of the box of all.
std::vector<Polygon> chained(std::vector<Polygon> pieces);

class Region {
 public:
  Region() = default;
  explicit Region(const std::vector<Polygon>& outlines);

  bool contains(Vec2 p) const;
  // Whether any copy of `p` is inside.
  bool contains(Vec2 p, Vec2 period) const;
  const Box2& box() const { return box_; }

 private:
  int bandOf(double y) const;

  Box2 box_;
  std::vector<std::array<Vec2, 2>> sides_;
  std::vector<std::vector<int>> bands_;
};

}  // namespace scallop
