// Measuring a ball's tool path without the code that made it.
#pragma once

#include <scallop/contour.h>

#include "core/geometry/triangle.h"

namespace scallop::test {

ContourOptions ballOptions(double diameter, double scallop);

// Fails the test if the contour fails.
ContourResult contoured(const TopoDS_Shape& shape, const ContourOptions& options);

// The chords of the ball's centre, in the program's coordinates, as triangles with two equal corners.
std::vector<Triangle> centreChords(const ToolPath& path, bool cutsOnly);

// Points of every move, links and rapids too, at most `step` apart.
std::vector<Vec3> centresAlong(const ToolPath& path, double step);

}  // namespace scallop::test
