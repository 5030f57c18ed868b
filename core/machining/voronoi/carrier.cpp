#include "core/machining/voronoi/carrier.h"

namespace scallop::voronoi {
namespace {

// One end of the chord of `circle` that lies `height` along the unit vector `axis` from the centre.
Vec2 chordEnd(const Carrier& circle, Vec2 axis, double height, Vec2 near) {
  const double half = std::sqrt(std::max(0.0, circle.radius * circle.radius - height * height));
  return circle.origin + axis * height + leftOf(axis) * std::copysign(half, cross(axis, near - circle.origin));
}

std::optional<Vec2> lineAndCircle(const Carrier& line, const Carrier& circle, Vec2 near, double touch) {
  const double height = cross(line.along, line.origin - circle.origin), miss = std::abs(height) - circle.radius;
  if (miss > touch) return {};
  if (miss > -touch) return line.nearestTo(circle.origin);
  return chordEnd(circle, leftOf(line.along), height, near);
}

std::optional<Vec2> twoCircles(const Carrier& a, const Carrier& b, Vec2 near, double touch) {
  const double gap = distance(a.origin, b.origin);
  const double miss = std::max(gap - a.radius - b.radius, std::abs(a.radius - b.radius) - gap);
  if (miss > touch || gap <= touch) return {};
  const Vec2 axis = (b.origin - a.origin) / gap;
  const double height = (gap + (a.radius - b.radius) * (a.radius + b.radius) / gap) / 2;
  if (miss > -touch) return a.origin + axis * std::copysign(a.radius, height);
  return chordEnd(a, axis, height, near);
}

}  // namespace

Carrier Carrier::through(Vec2 from, Vec2 to) {
  const double length = distance(from, to);
  return length > 0 ? Carrier{from, (to - from) / length} : Carrier{from, {}, 0, 1};
}

Vec2 Carrier::nearestTo(Vec2 p) const {
  if (sense == 0) return origin + along * dot(along, p - origin);
  const double gap = distance(p, origin);
  return origin + (gap > 0 ? (p - origin) * (radius / gap) : Vec2{radius, 0});
}

std::optional<Vec2> meetingOf(const Carrier& a, const Carrier& b, Vec2 near, double touch) {
  if (a.sense != 0 && b.sense != 0)
    return a.radius < b.radius ? twoCircles(a, b, near, touch) : twoCircles(b, a, near, touch);
  if (a.sense != 0) return lineAndCircle(b, a, near, touch);
  if (b.sense != 0) return lineAndCircle(a, b, near, touch);
  const double sine = cross(a.along, b.along);
  if (sine == 0) return {};
  return a.origin + a.along * (cross(b.origin - a.origin, b.along) / sine);
}

}  // namespace scallop::voronoi
