#pragma once

#include <optional>
#include <vector>

#include "core/geometry/analytic.h"
#include "core/geometry/curve.h"

namespace scallop {

// The whole lines and circles in which two surfaces meet, where the problem is a plane one: both are swept
// along one direction or about one axis, or one is a plane through the other's axis. Otherwise nothing.
// The surfaces need agree on that only to `tolerance` within `region`; within it a near touch is a touch.
std::optional<std::vector<CurvePtr>> intersectExactly(const Analytic& a, const Analytic& b, const Box3& region,
                                                      double tolerance);

}  // namespace scallop
