// Whether the straight side between two points of a surface stays near it.
#pragma once

#include "core/geometry/mesh/trimmed_surface.h"

namespace scallop::mesh {

struct Node {
  Vec2 uv;
  Vec3 point, onSurface;  // they differ on an edge that is off its face
  int freeAxis = -1;      // at a pole, the parameter that does not matter
};

// For one thread.
class SideTest {
 public:
  // `box` holds the face.
  SideTest(const TrimmedSurface& surface, const Box2& box, double deviation);

  Node nodeAt(Vec2 uv) const;
  bool holds(const Node& a, const Node& b) const;

 private:
  bool isNearSurface(const Vec3& p, Vec2 uv, Vec3 point) const;

  Evaluator surface_;
  bool mayWave_;
  Box2 box_;
  double deviation_;
};

}  // namespace scallop::mesh
