// Where a ball-ended tool rests on a mesh, and whether a move of it is clear. The tool points down, and its shank, as
// wide as the ball, rises for ever. Positions are those of the ball's centre. Any thread may call any query.
#pragma once

#include <vector>

#include "core/machining/envelope/drop_kernel.h"
#include "core/machining/envelope/triangle_contact.h"

namespace scallop {

class BallEnvelope {
 public:
  struct Intrusion {
    double depth = 0;  // the radius at most, which means that the axis itself meets the mesh
    int triangle = -1;
    Vec3 point;  // on that triangle
  };

  BallEnvelope(std::vector<Triangle> triangles, double radius);

  const std::vector<Triangle>& triangles() const { return triangles_; }
  double radius() const { return radius_; }

  // Lowers the ball over `at`. `hint`, a triangle touched nearby, makes it quicker.
  BallRest restAt(Vec2 at, int hint = -1) const;
  // The triangle that stops a lowered ball before it gets to `centre`, or -1.
  int blockerOf(const Vec3& centre) const;
  // Where a resting ball touches.
  Vec3 contactOf(Vec2 at, const BallRest& rest) const;

  // Whether ball and shank reach no deeper than `depth` into the mesh, anywhere on a straight move. It is exact, not
  // sampled. A negative depth asks for room to spare; `depth` is less than the radius.
  bool clears(const Vec3& from, const Vec3& to, double depth) const;
  // The deepest place of such a move. It has no triangle if the move clears with `depth`.
  Intrusion deepest(const Vec3& from, const Vec3& to, double depth) const;
  // Whether `test(triangle)` holds for one of a set that has every triangle which such a move touches.
  bool anyWithinReach(const Vec3& from, const Vec3& to, const std::function<bool(int)>& test) const {
    return anyNearAxis(tree_, from, to, radius_, test);
  }

 private:
  std::vector<Triangle> triangles_;
  double radius_;
  DropTree tree_;
};

}  // namespace scallop
