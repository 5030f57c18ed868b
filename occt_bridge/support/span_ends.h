// The ends of an adaptor's range, and the knots between them, ascending. OCCT 7.6's `Intervals` loses the knots of a
// periodic spline if the range passes the end of its period, even by a rounding error, and may shift the range.
#pragma once

#include <Adaptor2d_Curve2d.hxx>
#include <Adaptor3d_Curve.hxx>
#include <Adaptor3d_Surface.hxx>

#include <vector>

namespace scallop {

std::vector<double> spanEndsOf(const Adaptor2d_Curve2d& curve);
std::vector<double> spanEndsOf(const Adaptor3d_Curve& curve);
// Of u for axis 0, and v for 1.
std::vector<double> spanEndsOf(const Adaptor3d_Surface& surface, int axis);

// The knots within its range at which its speed may jump.
std::vector<double> kinksOf(const Adaptor3d_Surface& surface, int axis);

}  // namespace scallop
