// A piece of a triangle, for sampling it evenly. Cells are boxes in the triangle's own frame, so a sliver is cut
// across its length only.
#pragma once

#include <array>

#include "core/geometry/triangle.h"

namespace scallop {

class FacetCell {
 public:
  // The whole triangle.
  explicit FacetCell(const Triangle& triangle);

  // On the triangle.
  Vec3 centre() const;
  // The whole cell is within this of the centre.
  double radius() const { return norm(box_.size()) / 2; }
  double area() const;
  std::array<FacetCell, 2> halves() const;

 private:
  void tighten();

  // The longest side runs from the origin to (length_, 0).
  Vec3 origin_, along_, across_;
  double length_;
  Vec2 apex_;
  Box2 box_;
};

// The triangle's unit normal, on the side that a tool above could reach. An upright one keeps its own side.
Vec3 upwardNormal(const Triangle& triangle);

}  // namespace scallop
