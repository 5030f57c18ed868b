// Core's curves and surfaces as OCCT's, with the same parameters.
#pragma once

#include <Geom2d_Curve.hxx>
#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>

#include "core/geometry/curve.h"
#include "core/geometry/surface.h"
#include "core/shelling/faces/smooth_curves.h"

namespace scallop {

// A spline is cut to [first, last].
Handle(Geom_Curve) exportCurve(const Curve& curve, double first, double last);
Handle(Geom2d_Curve) exportPcurve(const Spline& pcurve, const Surface& surface);
Handle(Geom_Curve) exportCurve(const shelling::SmoothCurve& curve);
Handle(Geom2d_Curve) exportPcurve(const shelling::SmoothCurve& pcurve);
// Takes an Analytic or a Nurbs. With a window, a Nurbs is cut down to a little more than that.
Handle(Geom_Surface) exportSurface(const Surface& surface, const std::optional<Box2>& window = std::nullopt);

}  // namespace scallop
