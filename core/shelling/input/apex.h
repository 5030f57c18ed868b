#pragma once

#include "core/geometry/surface.h"

namespace scallop {

// A loft to a point, or a blend that runs out, often ends in a very flat cone where it should be smooth. Its offset
// would then cross itself there, too flatly to be intersected. Gives the surface with each such apex of `used` rounded,
// so that an offset by `thickness` has one point there, or null if there is none.
SurfacePtr roundedAtApex(const SurfacePtr& surface, const Box2& used, double thickness);

}  // namespace scallop
