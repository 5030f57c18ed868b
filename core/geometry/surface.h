// Parametric surfaces, seen through two questions: where is (u, v), and how high is a point above you?
// Every surface reaches beyond the face that it came from, and can be used from any thread.
#pragma once

#include <memory>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop {

class Analytic;

struct SurfacePoint {
  Vec3 point, normal;
};

// Where the perpendicular from a point meets a surface.
struct Foot {
  Vec2 uv;
  Vec3 normal;
  double height = 0;
  // False when the point is past a centre of curvature, a pole or the surface's limits.
  bool regular = true;
};

class Surface {
 public:
  virtual ~Surface() = default;

  // The normal is that of d/du x d/dv.
  virtual SurfacePoint at(Vec2 uv) const = 0;
  // The foot that is reached from `hint`, and the copy of it nearest to `hint` on a closed surface.
  virtual Foot project(const Vec3& p, Vec2 hint) const = 0;
  virtual const Analytic* analytic() const { return nullptr; }
  // Parameters at which the shape may change abruptly.
  virtual std::vector<double> breaks(int /*axis*/) const { return {}; }
  virtual Vec3 point(Vec2 uv) const { return at(uv).point; }

  // 0 along an axis that does not close.
  Vec2 period() const { return period_; }
  const Box2& limits() const { return limits_; }
  // The length of one unit of each parameter, measured over a `step` of it.
  Vec2 speedAt(Vec2 uv, Vec2 step) const;

 protected:
  void setPeriod(Vec2 period) { period_ = period; }
  void setLimits(const Box2& limits) { limits_ = limits; }

 private:
  Vec2 period_;
  Box2 limits_{{-kInfinity, -kInfinity}, {kInfinity, kInfinity}};
};

using SurfacePtr = std::shared_ptr<const Surface>;

// The surface at a signed distance along another's normal, with the same parameters. It folds where the
// curvature is tighter than the distance; feet are not regular there.
class OffsetSurface final : public Surface {
 public:
  OffsetSurface(SurfacePtr base, double distance);
  SurfacePoint at(Vec2 uv) const override;
  Foot project(const Vec3& p, Vec2 hint) const override;
  std::vector<double> breaks(int axis) const override { return base_->breaks(axis); }

 private:
  SurfacePtr base_;
  double distance_;
};

// The breaks of `surface` strictly inside `box`, copies on a closed surface included, in ascending order.
std::vector<double> breaksWithin(const Surface& surface, const Box2& box, int axis);

}  // namespace scallop
