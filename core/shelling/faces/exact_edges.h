// A fillet or a cut trims edges, with the risk that exact_seams.h tells of. And a cut's new edge can cross the pcurve
// of an inexact one just outside their vertex.
#pragma once

#include "core/shelling/faces/boundary.h"

namespace scallop::shelling {

// Fits each edge in which two faces cross to those faces as they are written, to within OCCT's least tolerance. An edge
// stays as it is where they cross flatly, if it would need too many poles, or if it ends at one of `spared`.
void fitEdgesExactly(Boundary& boundary, const std::vector<Vec3>& spared, const Tolerances& tolerances,
                     Memo<std::optional<ExactEdge>>& memo);

}  // namespace scallop::shelling
