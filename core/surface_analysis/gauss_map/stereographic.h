// The stereographic projection of the sphere from a pole onto the plane of its equator: section 3.2 of the paper.
#pragma once

#include "core/geometry/analytic.h"

namespace scallop::gauss {

class Stereographic {
 public:
  struct Circle {
    Vec2 centre;
    double radius = 0;
  };

  explicit Stereographic(const Vec3& pole) : frame_(Frame::along({}, pole)) {}

  const Vec3& pole() const { return frame_.z; }

  Vec2 project(const Vec3& n) const { return Vec2{dot(n, frame_.x), dot(n, frame_.y)} / (1 - dot(n, frame_.z)); }

  Vec3 unproject(Vec2 p) const {
    return unit(frame_.x * (2 * p.x) + frame_.y * (2 * p.y) + frame_.z * (dot(p, p) - 1));
  }

  // The image of a circle that does not pass through the pole. Its centre is not the image of `centre`.
  Circle project(const Vec3& centre, double angle) const {
    const double scale = 1 / (std::cos(angle) - dot(centre, frame_.z));
    return {Vec2{dot(centre, frame_.x), dot(centre, frame_.y)} * scale, std::abs(std::sin(angle) * scale)};
  }

  // The image of the opposite point.
  static Vec2 opposite(Vec2 p) { return -p / dot(p, p); }

 private:
  Frame frame_;
};

}  // namespace scallop::gauss
