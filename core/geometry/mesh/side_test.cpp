#include "core/geometry/mesh/side_test.h"

namespace scallop::mesh {
namespace {

// Of a side's length: how far the line between its parameters may swerve from it within the surface.
constexpr double kGreatestSwerve = 0.1;
constexpr int kNewtonSteps = 4;

}  // namespace

SideTest::SideTest(const TrimmedSurface& surface, const Box2& box, double deviation)
    : surface_(surface.newEvaluator()),
      mayWave_(surface.kind == TrimmedSurface::Kind::freeForm),
      box_(box),
      deviation_(deviation) {}

Node SideTest::nodeAt(Vec2 uv) const {
  const Vec3 point = surface_.point(uv);
  return {uv, point, point};
}

bool SideTest::holds(const Node& a, const Node& b) const {
  Vec2 from = a.uv, to = b.uv;
  if (a.freeAxis >= 0) from[a.freeAxis] = to[a.freeAxis];
  if (b.freeAxis >= 0) to[b.freeAxis] = from[b.freeAxis];
  const auto holdsAt = [&](double share) {
    const Vec2 uv = lerp(from, to, share);
    const Vec3 point = surface_.point(uv),
               onSide = lerp(a.onSurface, b.onSurface, shareAlong(point, a.onSurface, b.onSurface));
    const double gap = distance(point, onSide);
    if (gap > deviation_ + kGreatestSwerve * distance(a.onSurface, b.onSurface)) return false;
    // Where the parameter runs unevenly, that point is not the one at this share of the side.
    return isNearSurface(lerp(a.onSurface, b.onSurface, share), uv, point) &&
           (gap <= deviation_ || isNearSurface(onSide, uv, point));
  };
  return holdsAt(0.5) && (!mayWave_ || (holdsAt(0.22) && holdsAt(0.78)));
}

// True only if a point of the surface that is near enough has been found. The search starts at `uv`, or `point`.
bool SideTest::isNearSurface(const Vec3& p, Vec2 uv, Vec3 point) const {
  for (int step = 0; distance(p, point) > deviation_; ++step) {
    if (step == kNewtonSteps) return false;
    const auto [du, dv] = surface_.tangents(uv);
    const Vec3 normal = cross(du, dv), gap = p - point;
    if (!(squaredNorm(normal) > 0)) return false;
    const Vec2 move = Vec2{dot(cross(gap, dv), normal), dot(cross(du, gap), normal)} / squaredNorm(normal);
    if (norm(du * move.x + dv * move.y) < 0.05 * deviation_) return false;
    uv = box_.clamp(uv + move);
    point = surface_.point(uv);
  }
  return true;
}

}  // namespace scallop::mesh
