#include "core/machining/voronoi/rest_material.h"

#include "core/machining/voronoi/offset.h"
#include "core/machining/voronoi/simplification.h"

namespace scallop::voronoi {

Area restMaterial(const Skeleton& skeleton, double radius, double depth) {
  const double tolerance = skeleton.tolerance();
  Area rest = skeleton.area();
  // A tool that fits exactly fits, and no film of rounding errors stays along the walls.
  const Area centres = offsetOf(skeleton, std::max(0.0, radius - tolerance));
  for (const Chain& loop : grownBy(centres, radius + depth + tolerance, tolerance)) rest.push_back(reversed(loop));
  Area pieces;
  for (const Polygon& polygon : untangled(rest, tolerance / 4)) pieces.push_back(fitted(polygon, tolerance / 2));
  return pieces;
}

// A smaller tool reaches all that a larger one does.
double largestToolRadius(const Skeleton& skeleton, double depth) {
  double fits = 0, fails = skeleton.greatestClearance() + 2 * skeleton.tolerance();
  while (fails - fits > skeleton.tolerance()) {
    const double radius = (fits + fails) / 2;
    (restMaterial(skeleton, radius, depth).empty() ? fits : fails) = radius;
  }
  return std::min(fits, skeleton.greatestClearance());
}

}  // namespace scallop::voronoi
