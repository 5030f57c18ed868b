// Parts for the tests of raster, probe and verify.
#pragma once

#include <TopoDS_Shape.hxx>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop::test {

// A plate from (-16, -16, -5) to (16, 16, 0), with half a sphere of radius 8 about the origin on it.
TopoDS_Shape domeOnPlate();
double distanceToDomeOnPlate(const Vec3& p);

// The polygon, given in X and Z, drawn out from Y = 0 to `width`.
TopoDS_Shape prismOf(const std::vector<Vec2>& profile, double width);

}  // namespace scallop::test
