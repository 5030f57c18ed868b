// Parts for the tests of raster, probe and verify, and the centres of a ball along a path.
#pragma once

#include <scallop/tool_path.h>

#include <TopoDS_Shape.hxx>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop::test {

TopoDS_Shape without(const TopoDS_Shape& shape, const TopoDS_Shape& hollow);

// A plate from (-16, -16, -5) to (16, 16, 0), with half a sphere of radius 8 about the origin on it.
TopoDS_Shape domeOnPlate();
double distanceToDomeOnPlate(const Vec3& p);

// The polygon, given in X and Z, drawn out from Y = 0 to `width`.
TopoDS_Shape prismOf(const std::vector<Vec2>& profile, double width);

// At most `step` apart. Rapids are left out.
std::vector<Vec3> centresAlong(const ToolPath& path, double step);

}  // namespace scallop::test
