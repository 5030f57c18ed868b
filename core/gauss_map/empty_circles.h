// The circles on the unit sphere that pass through three of some points and enclose none: the facets of the points'
// convex hull, and the vertices of their Voronoi diagram.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop::gauss {

struct EmptyCircle {
  Vec3 centre;
  double radius = 0;  // an angle
  std::array<Vec3, 3> corners;
  // The circle that shares the two corners other than this one; -1 if there is none.
  std::array<int, 3> neighbours{-1, -1, -1};
};

// Of `normals`, which is not empty, and their opposites. If all lie on a great circle, that is the only one.
// Throws std::runtime_error if no hull is found.
std::vector<EmptyCircle> emptyCircles(const std::vector<Vec3>& normals);

// A local maximum of the distance from the points, and the circles from which that distance rises to it.
struct Basin {
  int peak = 0;
  std::vector<int> circles;
};

// Widest first. A peak counts only if the distance falls by `prominence` on every way to a wider one.
std::vector<Basin> basinsOf(const std::vector<EmptyCircle>& circles, double prominence);

}  // namespace scallop::gauss
