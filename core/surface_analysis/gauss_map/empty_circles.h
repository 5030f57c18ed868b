// The circles on the unit sphere that pass through three of some points and enclose none: the facets of the points'
// convex hull, and the vertices of their Voronoi diagram.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/geometry/vec.h"
#include "core/surface_analysis/gauss_map/sphere_hull.h"

namespace scallop::gauss {

struct EmptyCircle {
  Vec3 centre;
  double radius = 0;  // an angle
  std::array<Vec3, 3> corners;
  // The circle that shares the two corners other than this one; -1 if there is none.
  std::array<int, 3> neighbours{-1, -1, -1};
};

// Of some normals and their opposites.
class EmptyCircles {
 public:
  void add(const std::vector<Vec3>& normals);
  // Some normal has been added. If all lie on a great circle, that is the only one.
  std::vector<EmptyCircle> widerThan(double radius) const;

 private:
  std::vector<Vec3> onOneCircle_;  // until there is a hull
  std::optional<SphereHull> hull_;
};

// A local maximum of the distance from the points, and the circles from which that distance rises to it.
struct Basin {
  int peak = 0;
  std::vector<int> circles;
};

// Widest first. A peak counts only if the distance falls by `prominence` on every way to a wider one.
std::vector<Basin> basinsOf(const std::vector<EmptyCircle>& circles, double prominence);

}  // namespace scallop::gauss
