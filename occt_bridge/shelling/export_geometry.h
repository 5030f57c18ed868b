// Core's curves and surfaces as OCCT's, with the same parameters.
#pragma once

#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>

#include "core/geometry/curve.h"
#include "core/geometry/surface.h"

namespace scallop {

// A spline is cut to [first, last].
Handle(Geom_Curve) exportCurve(const Curve& curve, double first, double last);
Handle(Geom2d_Curve) exportPcurve(const Spline& pcurve, const Surface& surface);
// Takes an Analytic or a Nurbs.
Handle(Geom_Surface) exportSurface(const Surface& surface);

}  // namespace scallop
