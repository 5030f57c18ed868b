// All in radians.
#pragma once

#include "core/geometry/vec.h"

namespace scallop::gauss {

// The least angle of the best direction is known to this much. The three errors below add up to less.
constexpr double kCertainty = 0.01 * kDegree;
// An edge's polyline in the parameters, against the edge.
constexpr double kRimDeviation = 0.002 * kDegree;
// A polyline on the sphere, against the image of that.
constexpr double kCurveDeviation = 0.002 * kDegree;
// What is left between the bounds when the search stops.
constexpr double kBoundsGap = 0.002 * kDegree;

// The longest side of a polyline on the sphere.
constexpr double kCurveStep = 1 * kDegree;
// A narrower gap in the map is not told from none.
constexpr double kLeastGap = 2 * kDegree;

}  // namespace scallop::gauss
