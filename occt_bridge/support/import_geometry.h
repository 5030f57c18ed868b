// OCCT's curves and surfaces as core's, with the same parameters or a plain map to them.
#pragma once

#include <Adaptor3d_Curve.hxx>
#include <Geom_Surface.hxx>
#include <gp_Pnt2d.hxx>

#include "core/geometry/curve.h"
#include "core/geometry/surface.h"
#include "occt_bridge/support/vectors.h"

namespace scallop {

CurvePtr importCurve(const Adaptor3d_Curve& curve, double tolerance);

struct ImportedSurface {
  SurfacePtr surface;
  Vec2 scale{1, 1}, shift;
  double sense = 1;  // -1 if its normal is opposite to OCCT's

  Vec2 uvOf(const gp_Pnt2d& uv) const { return Vec2{uv.X() * scale.x, uv.Y() * scale.y} + shift; }
};

// `used` is the part of the surface that a face covers, in OCCT's parameters.
ImportedSurface importSurface(const Handle(Geom_Surface) & surface, const Box2& used, double tolerance);

}  // namespace scallop
