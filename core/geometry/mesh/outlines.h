#pragma once

#include "core/geometry/mesh/trimmed_surface.h"

namespace scallop::mesh {

// The points of one edge, in the direction of its wire.
using Piece = std::vector<EdgePoint>;

// Joins the pieces of each wire, which come in any order. False if that bridges a gap of over `slack` on the surface,
// as where a face goes round a cylinder and has no seam.
bool setOutlines(TrimmedSurface& surface, const std::vector<std::vector<Piece>>& wires, double slack);

}  // namespace scallop::mesh
