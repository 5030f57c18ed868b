// The splines of the stages have a jump in curvature at each node, and many nodes. Fillets on the result need smoother
// edges, and its file is smaller with them.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/geometry/curve.h"
#include "core/geometry/nurbs.h"

namespace scallop::shelling {

struct SmoothCurve {
  KnotVector knots;
  std::vector<Vec3> poles;
  double error = 0;
};

// For a curve in the parameters of a surface: the length in space of one unit of each, at a point of the curve.
using Scale = std::function<Vec2(const Vec3&)>;

// With the same parameters, ends and end tangents, and within `tolerance`. Nothing if that takes as many poles as the
// spline has.
std::optional<SmoothCurve> smoothed(const Spline& spline, double first, double last, double tolerance,
                                    const Scale& scaleAt = {});

}  // namespace scallop::shelling
