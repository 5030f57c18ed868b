// Turns an infill into a piece of the wall.
#pragma once

#include "core/shelling/sheets/initial_offset.h"

namespace scallop::shelling {

// Faces that run smoothly into each other act as one: each counts only on its own side of their edge.
InfillPiece pieceOf(const Infill& infill, const PartIndex& index, const Request& request);

// Lets the joints between such faces run on through the infill.
void prolongJoints(const InfillPiece& piece, const Part& part, Joins& joins);

}  // namespace scallop::shelling
