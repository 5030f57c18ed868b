// The outline of a face as the file gives it, before the edges are linked.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/curve.h"
#include "core/geometry/surface.h"

namespace scallop::shelling {

// What one face knows of one of its edges.
struct Border {
  int edge = 0;    // its number in the solid
  CurvePtr curve;  // none along a pole
  std::array<int, 2> vertices{};
  bool forward = true;
  CurvePtr pcurve;
  double first = 0, last = 0;

  bool isPole() const { return curve == nullptr; }
};

// A pole has every value of one parameter, and a reader that projects an edge on to it takes any. The pcurve then jumps
// at its very end, where it gives a wrong normal, and the border along the pole is short or missing. Mends both, in the
// borders of one wire.
void steadyAtPoles(std::vector<Border>& wire, const Surface& chart, double tolerance);

}  // namespace scallop::shelling
