// Finds the exact shape behind samples, as exporters often store lines, circles and cylinders as splines.
#pragma once

#include <optional>
#include <vector>

#include "core/geometry/analytic.h"
#include "core/geometry/curve.h"

namespace scallop {

// The simplest surface within `tolerance` of all the samples, if there is one. Its normal may be the opposite.
std::optional<Analytic> recogniseSurface(const std::vector<SurfacePoint>& samples, double tolerance);

// A line of unit speed, a circle or an ellipse that runs through `points` in their order; null if there is none.
CurvePtr recogniseCurve(const std::vector<Vec3>& points, double tolerance);

}  // namespace scallop
