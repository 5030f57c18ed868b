#include "core/machining/envelope/triangle_contact.h"

#include <array>

#include "core/geometry/segments.h"

namespace scallop {
namespace {

double ballHeightOnCorner(const Vec3& corner, Vec2 at, double radius) {
  const Vec2 gap = at - flat(corner);
  const double rise2 = radius * radius - dot(gap, gap);
  return rise2 >= 0 ? corner.z + std::sqrt(rise2) : -kInfinity;
}

// The upright plane through the side cuts the ball in a circle, which rests on a line.
double ballHeightOnSide(const Vec3& from, const Vec3& to, Vec2 at, double radius) {
  const Vec2 run = flat(to - from), gap = at - flat(from);
  const double width = norm(run), length = distance(from, to);
  if (width == 0) return -kInfinity;
  const double along = dot(gap, run) / width, aside = cross(run, gap) / width;
  if (std::abs(aside) > radius) return -kInfinity;
  const double circle = std::sqrt(radius * radius - aside * aside);
  const double share = (along + circle * (to.z - from.z) / length) / width;
  if (share < 0 || share > 1) return -kInfinity;
  return lerp(from.z, to.z, share) + circle * width / length;
}

// The height of the triangle over `at`, or -kInfinity. It stays between the corners however thin the triangle is.
double heightOver(const Triangle& triangle, Vec2 at) {
  const Vec2 a = flat(triangle.a) - at, b = flat(triangle.b) - at, c = flat(triangle.c) - at;
  const double u = cross(b, c), v = cross(c, a), w = cross(a, b);
  const bool inside = (u > 0 && v > 0 && w > 0) || (u < 0 && v < 0 && w < 0);
  return inside ? (u * triangle.a.z + v * triangle.b.z + w * triangle.c.z) / (u + v + w) : -kInfinity;
}

double ballHeightOnFacet(const Triangle& triangle, Vec2 at, double radius) {
  Vec3 normal = unit(triangle.areaVector());
  if (normal.z < 0) normal = -normal;
  return heightOver(triangle, at - flat(normal) * radius) + radius * normal.z;
}

void approachSegments(Approach& best, const Vec3& sideFrom, const Vec3& sideTo, const Vec3& from, const Vec3& to) {
  const auto [alongSide, alongMove] = nearestShares(sideFrom, sideTo, from, to);
  const Vec3 point = lerp(sideFrom, sideTo, alongSide), onMove = lerp(from, to, alongMove);
  if (const double gap = distance(point, onMove); gap < best.distance) best = {gap, point};
}

// A segment against the sides of a triangle, and through it.
void approachTriangle(Approach& best, const Triangle& triangle, const Vec3& from, const Vec3& to) {
  approachSegments(best, triangle.a, triangle.b, from, to);
  approachSegments(best, triangle.b, triangle.c, from, to);
  approachSegments(best, triangle.c, triangle.a, from, to);
  const Vec3 normal = triangle.areaVector();
  const double before = dot(from - triangle.a, normal), after = dot(to - triangle.a, normal);
  if (before * after >= 0) return;
  const Vec3 crossing = lerp(from, to, before / (before - after)), point = triangle.nearestTo(crossing);
  if (const double gap = distance(point, crossing); gap < best.distance) best = {gap, point};
}

// The corners and sides of a triangle against the inside of the upright sheet that the axis sweeps.
void approachSheet(Approach& best, const Triangle& triangle, const Vec3& from, const Vec3& to) {
  const Vec2 run = flat(to - from);
  const double width = norm(run);
  if (width == 0) return;
  const auto consider = [&](const Vec3& point) {
    const Vec2 gap = flat(point - from);
    const double share = dot(gap, run) / (width * width), aside = std::abs(cross(run, gap)) / width;
    if (share >= 0 && share <= 1 && point.z >= lerp(from.z, to.z, share) && aside < best.distance)
      best = {aside, point};
  };
  const std::array<Vec3, 3> corners{triangle.a, triangle.b, triangle.c};
  for (int i = 0; i < 3; ++i) {
    const Vec3 &p = corners[i], &q = corners[(i + 1) % 3];
    consider(p);
    const double before = cross(run, flat(p - from)), after = cross(run, flat(q - from));
    if (before * after < 0) consider(lerp(p, q, before / (before - after)));
  }
}

}  // namespace

double ballHeightOn(const Triangle& triangle, Vec2 at, double radius) {
  return std::max({ballHeightOnFacet(triangle, at, radius), ballHeightOnCorner(triangle.a, at, radius),
                   ballHeightOnCorner(triangle.b, at, radius), ballHeightOnCorner(triangle.c, at, radius),
                   ballHeightOnSide(triangle.a, triangle.b, at, radius),
                   ballHeightOnSide(triangle.b, triangle.c, at, radius),
                   ballHeightOnSide(triangle.c, triangle.a, at, radius)});
}

Approach axisApproach(const Triangle& triangle, const Vec3& from, const Vec3& to) {
  Approach best;
  const double top = std::max({triangle.a.z, triangle.b.z, triangle.c.z});
  for (const Vec3& end : {from, to}) {
    const Vec3 point = triangle.nearestTo(end);
    if (const double gap = distance(point, end); gap < best.distance) best = {gap, point};
    // Twice the height needed, so that the axis passes right through a level triangle.
    if (top > end.z) approachTriangle(best, triangle, end, {end.x, end.y, 2 * top - end.z});
  }
  approachTriangle(best, triangle, from, to);
  if (top > std::min(from.z, to.z)) approachSheet(best, triangle, from, to);
  return best;
}

}  // namespace scallop
