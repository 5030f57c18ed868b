// The endless line or full circle on which a span lies.
#pragma once

#include <optional>

#include "core/geometry/vec.h"

namespace scallop::voronoi {

struct Carrier {
  Vec2 origin;      // a point of the line, or the centre
  Vec2 along = {};  // the line's unit direction
  double radius = 0;
  int sense = 0;  // 1 anticlockwise, -1 clockwise, 0 for a line

  static Carrier through(Vec2 from, Vec2 to);

  Vec2 nearestTo(Vec2 p) const;
  // Below 0 on the right.
  double distanceOnLeft(Vec2 p) const {
    return sense == 0 ? cross(along, p - origin) : sense * (radius - distance(p, origin));
  }
  // A circle shrinks no further than its centre.
  Carrier movedLeft(double length) const {
    return {origin + leftOf(along) * length, along, std::max(0.0, radius - sense * length), sense};
  }
};

// The common point nearest to `near`. Curves that miss or cross by less than `touch` count as tangent.
std::optional<Vec2> meetingOf(const Carrier& a, const Carrier& b, Vec2 near, double touch);

}  // namespace scallop::voronoi
