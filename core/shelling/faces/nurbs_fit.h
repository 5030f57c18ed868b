#pragma once

#include <functional>

#include "core/geometry/nurbs.h"

namespace scallop {

// A B-spline with the parameters of `surface` over `box`. It is within `tolerance` in each knot cell that
// `matters`, unless the surface is too rough for that; the caller measures what it needs.
NurbsNet fitNurbs(const Surface& surface, const Box2& box, double tolerance, const std::function<bool(Vec2)>& matters);

}  // namespace scallop
