// The boundary of the region that closed curves wind round anticlockwise. Exact on the grid.
#pragma once

#include <vector>

#include "core/geometry/region.h"
#include "core/machining/voronoi/grid.h"

namespace scallop::voronoi {

// `segments` may come in any order, and cross and overlap, but as many must leave each point as reach it. The results
// meet only at their ends, keep their sources, and have the region on their left.
std::vector<GridSegment> boundaryOfWound(const std::vector<GridSegment>& segments);

// Joins such a boundary into polygons.
std::vector<Polygon> polygonsOf(std::vector<GridSegment> boundary, const Grid& grid);

}  // namespace scallop::voronoi
