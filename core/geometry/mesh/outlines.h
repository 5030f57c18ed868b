#pragma once

#include "core/geometry/mesh/trimmed_surface.h"

namespace scallop::mesh {

// The points of one edge, in the direction of its wire.
using Piece = std::vector<EdgePoint>;

// Near a pole, a reader's pcurve may swing round it and leave the edge. Gives each point that is over `deviation` off
// its place one parameter of its neighbour, if that finds the point again.
void steady(Piece& piece, const Evaluator& surface, double deviation);

// Joins the pieces of each wire, which come in any order. False if that bridges a gap of over `slack` on the surface,
// as where a face goes round a cylinder and has no seam.
bool setOutlines(TrimmedSurface& surface, const std::vector<std::vector<Piece>>& wires, double slack);

}  // namespace scallop::mesh
