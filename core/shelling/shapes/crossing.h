#pragma once

#include "core/geometry/surface.h"

namespace scallop::shelling {

// From a point with these feet on two surfaces to the line in which they would cross, were both flat.
inline Vec3 stepToCrossing(const Foot& a, const Foot& b) {
  const Vec3 along = cross(a.normal, b.normal);
  return (cross(along, b.normal) * a.height + cross(a.normal, along) * b.height) / squaredNorm(along);
}

}  // namespace scallop::shelling
