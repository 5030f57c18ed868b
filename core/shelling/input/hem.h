#pragma once

#include "core/geometry/region.h"
#include "core/geometry/surface.h"

namespace scallop {

// Some exporters' splines slow to a stop at a border, or even turn back in a tiny lip. Their normal is noise
// there and they cannot be extended. Gives the surface with each such border of `face` replaced by a straight
// continuation from just inside it, or null if there is none. A border is faulty too if the extension of the spline
// stops within `reach` of it.
SurfacePtr hemmed(const SurfacePtr& surface, const Region& face, double reach);

}  // namespace scallop
