// A file does not state an edge's tolerance, and OCCT's reader measures it at a few points. Once a fillet has trimmed
// the edge, other points are measured, and may fail. An edge that is exactly on its face is safe from that.
#pragma once

#include "core/shelling/faces/boundary.h"

namespace scallop::shelling {

// Writes each edge between the halves of a fitted face as a line of their surface.
void takeSeamsFromFaces(Boundary& boundary);

}  // namespace scallop::shelling
