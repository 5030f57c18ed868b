// The two test surfaces of "Optimal slicing of free-form surfaces".
#pragma once

#include <TopoDS_Shape.hxx>

#include "core/geometry/surface.h"

namespace scallop::test {

constexpr double kInch = 25.4;

// `number` is 1 or 2.
TopoDS_Shape paperSurface(int number);

// From the printed control points, in millimetres, for u and v from 0 to 1. The normal looks up.
SurfacePoint paperPoint(int number, double u, double v);

}  // namespace scallop::test
