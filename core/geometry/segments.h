#pragma once

#include <array>

#include "core/geometry/vec.h"

namespace scallop {

// The shares along two segments at which they are nearest each other.
inline std::array<double, 2> nearestShares(const Vec3& a0, const Vec3& a1, const Vec3& b0, const Vec3& b1) {
  const Vec3 normal = cross(a1 - a0, b1 - b0);
  const double area2 = squaredNorm(normal);
  const double share = area2 > 0 ? std::clamp(dot(cross(b0 - a0, b1 - b0), normal) / area2, 0.0, 1.0) : 0.5;
  const double other = shareAlong(lerp(a0, a1, share), b0, b1);
  return {shareAlong(lerp(b0, b1, other), a0, a1), other};
}

}  // namespace scallop
