#pragma once

#include "core/geometry/region.h"
#include "core/geometry/surface.h"

namespace scallop {

// A spline that was fitted to a blend or a sweep ripples between its knots. The ripples are low, but can bend so
// tightly that the offset folds. If that of `face` does, at `distance` along the normal, this gives a surface with the
// same parameters whose offset does not. It lies on the crests of the ripples, as seen from the offset, and within
// `tolerance` of their troughs. Null if none is needed, or none is found.
SurfacePtr faired(const SurfacePtr& surface, const Region& face, double distance, double tolerance);

}  // namespace scallop
