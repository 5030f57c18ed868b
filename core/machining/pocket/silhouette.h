// The shadow, seen from above, of all of a mesh that is higher than a level.
#pragma once

#include "core/geometry/region.h"
#include "core/geometry/triangle.h"
#include "core/machining/voronoi/grid.h"

namespace scallop::pocketing {

class Silhouette {
 public:
  // Which way a triangle faces does not matter, nor whether the mesh is closed.
  explicit Silhouette(const std::vector<Triangle>& triangles);

  // With the shadow on their left.
  std::vector<Polygon> above(double height) const;

 private:
  struct Side {
    Vec3 from, to;
  };

  void addSide(Side side, double height, std::vector<voronoi::GridSegment>& segments) const;
  void addSection(const Triangle& triangle, double height, std::vector<voronoi::GridSegment>& segments) const;

  voronoi::Grid grid_;
  std::vector<Triangle> triangles_;  // anticlockwise from above
  std::vector<Side> rims_;           // the sides that no neighbour cancels
};

}  // namespace scallop::pocketing
