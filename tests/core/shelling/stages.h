// Parts and sheets made without OCCT, and a way to run the stages on them.
#pragma once

#include "core/geometry/analytic.h"
#include "core/shelling/attempt.h"

namespace scallop::shelling {

// The outline runs anticlockwise. Faces are its sides in turn, then the bottom, then the top.
Part prism(const std::vector<Vec2>& outline, double height);
Part box(double x, double y, double z);

// An angle that spans a whole turn is closed.
Sheet sheetOf(const Analytic& surface, const Box2& domain);
Sheet sheetOf(const SurfacePtr& surface, const Box2& domain);

// The flank of a square thread about z, by its angle and its radius, which runs from 3 to 8.
SurfacePtr helicoid(double turns, double pitch);

Edge lineBetween(const Vec3& from, const Vec3& to, std::array<int, 2> nodes);

// Hollows a part to a wall of 1, and takes whatever closes.
class Stages {
 public:
  explicit Stages(const Part& part, bool outward = false);

  std::unique_ptr<Attempt> run(const Adjustments& adjustments = {});

  Request request;
  Tolerances tolerances{1};
  Subject subject;
  Memory memory;
  Boundary boundary;  // of the last run
};

double usedLengthOf(const Wireframe& wireframe);

}  // namespace scallop::shelling
