// The sharp offset of a convex polyhedron is the intersection of its moved half-spaces. Among many narrow facets, a
// mitre may be cut off by dozens of them, which is too many to find by one attempt after another.
#pragma once

#include "core/shelling/sheets/joins.h"

namespace scallop::shelling {

// Adds every face whose offset cuts a mitre or a corner. Nothing, unless the part is one convex polyhedron whose faces
// all move out by one distance.
void addConvexTrims(const PartIndex& index, const Request& request, const Tolerances& tolerances, Trims& trims);

}  // namespace scallop::shelling
