#pragma once

#include <vector>

#include "core/geometry/triangle.h"

namespace scallop {

// For each point, whether it is inside the closed `mesh`. Rays vote, so a crack decides nothing.
// It takes one pass over the triangles, and needs no tree of them.
std::vector<bool> enclosedBy(const MeshPieces& mesh, const std::vector<Vec3>& points);

}  // namespace scallop
