// The searches of a DropTree, in the widest vector instructions that the processor has.
#pragma once

#include <functional>

#include "core/machining/envelope/drop_tree.h"

namespace scallop {

struct BallRest {
  double height = -kInfinity;  // of the centre; -kInfinity where the ball misses the mesh
  int triangle = -1;
};

// `radius` is the one that the tree was built for. `hint` is a triangle to try first, or -1. The ball stops at
// `lowest`, with no triangle.
BallRest dropBall(const DropTree& tree, double radius, Vec2 at, int hint, double lowest);

// Whether `test(triangle)` holds for one of those that may be within `reach` of the tool's axis, as the axis's lower
// end moves straight from `from` to `to`. The test may shrink `reach`, which stays above 0.
bool anyNearAxis(const DropTree& tree, const Vec3& from, const Vec3& to, const double& reach,
                 const std::function<bool(int)>& test);

}  // namespace scallop
