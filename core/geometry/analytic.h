// Planes, cylinders, cones, spheres and tori, with the parameters that STEP gives them.
#pragma once

#include <cstdint>
#include <optional>

#include "core/geometry/surface.h"

namespace scallop {

// Right-handed and orthonormal.
struct Frame {
  Vec3 origin, x, y, z;

  static Frame along(const Vec3& origin, const Vec3& z) { return along(origin, z, anyPerpendicular(z)); }
  static Frame along(const Vec3& origin, const Vec3& z, const Vec3& towardsX) {
    const Vec3 x = unit(across(towardsX, z));
    return {origin, x, cross(z, x), z};
  }
};

// All but the plane are a meridian, given as (distance from the axis, height), turned about z by u.
// Only the part of the meridian on its own side of the axis counts: v ends where it meets the axis, at a pole.
class Analytic final : public Surface {
 public:
  enum class Kind : std::uint8_t { plane, cylinder, cone, sphere, torus };

  static Analytic plane(const Frame& frame) { return {Kind::plane, frame, 0, 0, 0}; }
  static Analytic cylinder(const Frame& frame, double radius) { return {Kind::cylinder, frame, radius, 0, 0}; }
  static Analytic cone(const Frame& frame, double radius, double angle) {
    return {Kind::cone, frame, radius, 0, angle};
  }
  static Analytic sphere(const Frame& frame, double radius) { return {Kind::sphere, frame, 0, radius, 0}; }
  // A negative `major` gives the lemon-shaped inside of a torus that crosses its axis.
  static Analytic torus(const Frame& frame, double major, double minor) {
    return {Kind::torus, frame, major, minor, 0};
  }

  SurfacePoint at(Vec2 uv) const override;
  Foot project(const Vec3& p, Vec2 hint) const override;
  const Analytic* analytic() const override { return this; }

  // Nothing when the offset shrinks to a radius of `least` or under.
  std::optional<Analytic> offset(double distance, double least) const;
  Analytic withFrame(const Frame& frame) const { return {kind_, frame, major_, minor_, angle_}; }

  Kind kind() const { return kind_; }
  bool hasRoundMeridian() const { return kind_ == Kind::sphere || kind_ == Kind::torus; }
  const Frame& frame() const { return frame_; }
  // The meridian's distance from the axis: at v = 0 if it is straight, and of its centre if it is round.
  double major() const { return major_; }
  double minor() const { return minor_; }
  double angle() const { return angle_; }

 private:
  Analytic(Kind kind, const Frame& frame, double major, double minor, double angle);

  Kind kind_;
  Frame frame_;
  double major_, minor_, angle_, sin_, cos_;
};

}  // namespace scallop
