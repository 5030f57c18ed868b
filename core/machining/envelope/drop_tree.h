// A mesh laid out for vector instructions: a complete eight-way tree whose leaves hold four triangles each.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/triangle.h"

namespace scallop {

struct DropTree {
  static constexpr int kLeafSize = 4;
  static constexpr int kBranches = 8;

  // A short last leaf repeats a triangle.
  struct Leaf {
    using Lanes = std::array<double, kLeafSize>;
    std::array<Lanes, 3> x, y, z;  // by corner
    // Of the side that starts at each corner: 1 / width^2 and rise / (length * width), or 0 if it is upright.
    std::array<Lanes, 3> inverseWidth2, lead;
    Lanes normalX, normalY, normalZ;  // looking up
  };

  // Each branch lies in a box, and under a plane that follows its triangles. On a slope the plane is much the tighter.
  // All is relative to `origin`, and padded by more than single precision can lose.
  struct Node {
    using Lanes = std::array<float, kBranches>;
    Lanes lowX, highX, lowY, highY, top;
    Lanes slopeX, slopeY, intercept, secant, cosine;
  };

  // Queries may use radii up to a few times `radius`.
  DropTree(const std::vector<Triangle>& triangles, double radius);

  Vec3 origin;
  // Branch b of node n is item n * kBranches + b of the level below. Level 0 is just above the leaves, and the last
  // level is the root. An empty mesh has no levels.
  std::vector<std::vector<Node>> levels;
  std::vector<Leaf> leaves;
  std::vector<int> triangleIn;  // by leaf * kLeafSize + lane
  std::vector<int> leafOf;      // by triangle
};

}  // namespace scallop
