// A fillet on a rim trims the edges that run up from it, with the risk that exact_seams.h tells of.
#pragma once

#include "core/shelling/faces/boundary.h"

namespace scallop::shelling {

// Fits each edge that leaves a rim between faces that cross, one of them fitted, to those faces as they are written. It
// is then on them to within OCCT's least tolerance. An edge that would need too many poles for that stays as it is.
void fitEdgesAtRimsExactly(Boundary& boundary, const Tolerances& tolerances);

}  // namespace scallop::shelling
