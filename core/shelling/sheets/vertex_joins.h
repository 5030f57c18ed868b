// Decides how the joins of the edges end, and what fills the gap between those ends.
#pragma once

#include "core/shelling/sheets/joins.h"

namespace scallop::shelling {

// `joins` has those of the edges. At the vertices that are `squared`, no mitre is prolonged.
void planVertexJoins(const PartIndex& index, const Request& request, const std::set<int>& squared,
                     const Tolerances& tolerances, Joins& joins);

}  // namespace scallop::shelling
