#pragma once

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// An edge between tangent sheets can move sideways and stay on both. Where one ends beside its node, as after a
// contraction, this bends it to the node, so that the gap need not become a tolerance.
void bendJointsToNodes(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

}  // namespace scallop::shelling
