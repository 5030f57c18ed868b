// Making solids of the loose faces and shells that IGES files, and some STEP files, hold instead.
#pragma once

#include "occt_bridge/exchange/part.h"

namespace scallop::exchange {

// Where nothing closes, the shape is left as it is.
void sewSolids(Part& part);

// Each faces outward. A shell inside another becomes its void.
std::vector<TopoDS_Shape> solidsOf(const std::vector<TopoDS_Shape>& closedShells);

// The widest gap that healing may bridge in a shape of this size.
double widestGapIn(const TopoDS_Shape& shape);

}  // namespace scallop::exchange
