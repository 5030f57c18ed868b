// Splits segments so that they meet only at their ends, without leaving the grid.
#pragma once

#include <vector>

#include "core/machining/voronoi/grid.h"

namespace scallop::voronoi {

// Each segment is bent through every grid cell on its way that holds an end or a crossing, so it moves by less than a
// step. Any two of the results are equal, opposite, or share at most an end.
std::vector<GridSegment> snapRounded(const std::vector<GridSegment>& segments);

}  // namespace scallop::voronoi
