#include "core/geometry/mesh/trimmed_surface.h"

namespace scallop::mesh {

Region regionOf(const TrimmedSurface& surface) {
  std::vector<Polygon> polygons;
  for (const std::vector<EdgePoint>& outline : surface.outlines) {
    polygons.emplace_back();
    for (const EdgePoint& corner : outline) polygons.back().push_back(corner.uv);
  }
  return Region(polygons);
}

}  // namespace scallop::mesh
