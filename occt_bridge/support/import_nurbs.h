#pragma once

#include <Geom_BSplineSurface.hxx>

#include <memory>

#include "core/geometry/nurbs.h"

namespace scallop {

// With the same parameters.
std::shared_ptr<const Nurbs> nurbsOf(const Handle(Geom_BSplineSurface) & source);

}  // namespace scallop
