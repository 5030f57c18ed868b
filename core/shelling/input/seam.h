#pragma once

#include "core/geometry/surface.h"

namespace scallop {

// A loft often meets itself at a slight kink, or misses itself by a hair. Its offset would then lie almost on top of
// itself there, too flatly to be intersected. Gives the surface closed, with the flaw smoothed out within `width` of
// it, or null if there is no such seam along a border of `used`.
SurfacePtr closedOverKink(const SurfacePtr& surface, const Box2& used, double width);

}  // namespace scallop
