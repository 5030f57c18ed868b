#pragma once

#include <vector>

#include "core/geometry/triangle.h"

namespace scallop {

// For each point, whether it is inside the closed `mesh`, which comes in pieces. Rays vote, so a crack decides nothing.
// It takes one pass over the triangles, and needs no tree of them.
std::vector<bool> enclosedBy(const std::vector<const std::vector<Triangle>*>& mesh, const std::vector<Vec3>& points);

}  // namespace scallop
