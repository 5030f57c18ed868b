// One ball-ended tool against one triangle, in plain scalar arithmetic. The tool points down, and its shank, as wide
// as the ball, rises for ever. Either side of a triangle stops it.
#pragma once

#include "core/geometry/triangle.h"

namespace scallop {

// The height of the centre of a ball that is lowered over `at` until it touches. -kInfinity if it passes by.
double ballHeightOn(const Triangle& triangle, Vec2 at, double radius);

// Where the tool's axis comes nearest to a triangle.
struct Approach {
  double distance = kInfinity;
  Vec3 point;  // on the triangle
};

// The axis starts at the ball's centre, which moves straight from `from` to `to`.
Approach axisApproach(const Triangle& triangle, const Vec3& from, const Vec3& to);

}  // namespace scallop
