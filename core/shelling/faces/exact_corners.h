// A node is placed by edges that are a little off their faces. Lines and circles then miss each other there by about
// OCCT's least tolerance, and its check may take them to overlap.
#pragma once

#include "core/shelling/faces/boundary.h"

namespace scallop::shelling {

// Moves each node at which just three faces cross steeply to where they do, as they are written.
void placeCornersExactly(Boundary& boundary, const Tolerances& tolerances);

}  // namespace scallop::shelling
