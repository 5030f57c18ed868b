#include "core/geometry/surface.h"

#include <utility>

#include "core/support/indices.h"

namespace scallop {

Vec2 Surface::speedAt(Vec2 uv, Vec2 step) const {
  Vec2 speed;
  for (const int axis : {0, 1}) {
    Vec2 move;
    move[axis] = step[axis] / 2;
    const Vec2 a = limits_.clamp(uv - move), b = limits_.clamp(uv + move);
    if (b[axis] > a[axis]) speed[axis] = distance(point(a), point(b)) / (b[axis] - a[axis]);
  }
  return speed;
}

OffsetSurface::OffsetSurface(SurfacePtr base, double distance) : base_(std::move(base)), distance_(distance) {
  setPeriod(base_->period());
  setLimits(base_->limits());
}

SurfacePoint OffsetSurface::at(Vec2 uv) const {
  const SurfacePoint base = base_->at(uv);
  return {base.point + base.normal * distance_, base.normal};
}

Foot OffsetSurface::project(const Vec3& p, Vec2 hint) const {
  Foot foot = base_->project(p, hint);
  foot.height -= distance_;
  return foot;
}

std::vector<double> breaksWithin(const Surface& surface, const Box2& box, int axis) {
  const double margin = 1e-4 * box.size()[axis];
  std::vector<double> inside;
  for (const double value : surface.breaks(axis)) {
    const double copy = wrapNear(value, box.centre()[axis], surface.period()[axis]);
    if (copy > box.low[axis] + margin && copy < box.high[axis] - margin) inside.push_back(copy);
  }
  std::sort(inside.begin(), inside.end());
  inside.erase(std::unique(inside.begin(), inside.end(), [&](double a, double b) { return b - a < margin; }),
               inside.end());
  return inside;
}

}  // namespace scallop
