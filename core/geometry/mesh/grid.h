// The lines of a surface at whose crossings its mesh gets its first inner points, closer where it bends more.
#pragma once

#include <optional>

#include "core/geometry/mesh/trimmed_surface.h"

namespace scallop::mesh {

struct Grid {
  std::array<std::vector<double>, 2> stations;  // the ends of the box included
  Vec2 stretch{1, 1};                           // makes its cells about square
};

// Sides and diagonals of the cells are about within `deviation`. `box` holds the outlines. Gives nothing if
// there would be more cells than any memory holds.
std::optional<Grid> gridOf(const TrimmedSurface& surface, const Box2& box, double deviation);

}  // namespace scallop::mesh
