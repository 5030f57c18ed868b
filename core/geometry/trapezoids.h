#pragma once

#include <array>
#include <vector>

#include "core/geometry/region.h"

namespace scallop {

// Anticlockwise triangles that cover the inside of `outlines` by the even-odd rule, found in one sweep.
// They meet in T-junctions. The outlines must not cross.
std::vector<std::array<Vec2, 3>> coverWithTriangles(const std::vector<Polygon>& outlines);

}  // namespace scallop
