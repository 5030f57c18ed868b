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

// From a point of the spline to a point near it, in space.
using Metric = std::function<double(const Vec3&, const Vec3&)>;

// With the same parameters, ends and end tangents, and within `tolerance`. Nothing if that takes as many poles as the
// spline has.
std::optional<SmoothCurve> smoothed(const Spline& spline, double first, double last, double tolerance,
                                    const Metric& metric);

}  // namespace scallop::shelling
