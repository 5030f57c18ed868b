// Gives the wireframe the edges that a modeller would have made.
#pragma once

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// Joins edges across nodes that only discarded traces had made, and turns splines into lines and conics.
void simplifyEdges(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

// STEP does not store an edge's range. Its readers start a conic's in the first turn, and pcurves must agree with that.
void startInFirstTurn(Edge& edge);

}  // namespace scallop::shelling
