#pragma once

#include <gp_XYZ.hxx>

#include "core/geometry/vec.h"

namespace scallop {

inline Vec3 vecOf(const gp_XYZ& p) { return {p.X(), p.Y(), p.Z()}; }
inline gp_XYZ xyzOf(const Vec3& p) { return {p.x, p.y, p.z}; }

}  // namespace scallop
