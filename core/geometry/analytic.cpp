#include "core/geometry/analytic.h"

namespace scallop {

Analytic::Analytic(Kind kind, const Frame& frame, double major, double minor, double angle)
    : kind_(kind),
      frame_(frame),
      major_(major),
      minor_(minor),
      angle_(angle),
      sin_(std::sin(angle)),
      cos_(std::cos(angle)) {
  const bool ring = hasRoundMeridian() && major > minor * (1 + 1e-9);
  setPeriod({kind == Kind::plane ? 0 : 2 * kPi, ring ? 2 * kPi : 0});
  Box2 poles = limits();
  if (kind == Kind::cone) (angle > 0 ? poles.low.y : poles.high.y) = -major / sin_;
  if (hasRoundMeridian() && !ring) {
    poles.high.y = std::acos(std::clamp(-major / minor, -1.0, 1.0));
    poles.low.y = -poles.high.y;
  }
  setLimits(poles);
}

SurfacePoint Analytic::at(Vec2 uv) const {
  if (kind_ == Kind::plane) return {frame_.origin + frame_.x * uv.x + frame_.y * uv.y, frame_.z};
  const Vec3 radial = frame_.x * std::cos(uv.x) + frame_.y * std::sin(uv.x);
  if (hasRoundMeridian()) {
    const Vec3 normal = radial * std::cos(uv.y) + frame_.z * std::sin(uv.y);
    return {frame_.origin + radial * major_ + normal * minor_, normal};
  }
  return {frame_.origin + radial * (major_ + uv.y * sin_) + frame_.z * (uv.y * cos_), radial * cos_ - frame_.z * sin_};
}

Foot Analytic::project(const Vec3& p, Vec2 hint) const {
  const Vec3 from = p - frame_.origin;
  const double x = dot(from, frame_.x), y = dot(from, frame_.y), z = dot(from, frame_.z);
  if (kind_ == Kind::plane) return {{x, y}, frame_.z, z, true};

  const double fromAxis = std::sqrt(x * x + y * y), out = fromAxis - major_;
  const bool onAxis = fromAxis < 1e-9;
  const Vec3 radial =
      onAxis ? frame_.x * std::cos(hint.x) + frame_.y * std::sin(hint.x) : (frame_.x * x + frame_.y * y) / fromAxis;
  Foot foot;
  foot.uv.x = onAxis ? hint.x : wrapNear(std::atan2(y, x), hint.x, period().x);
  if (hasRoundMeridian()) {
    const double fromCentre = std::sqrt(out * out + z * z);
    foot.uv.y = wrapNear(std::atan2(z, out), hint.y, period().y);
    foot.normal = fromCentre > 0 ? (radial * out + frame_.z * z) / fromCentre : radial;
    foot.height = fromCentre - minor_;
  } else {
    foot.uv.y = out * sin_ + z * cos_;
    foot.normal = radial * cos_ - frame_.z * sin_;
    foot.height = out * cos_ - z * sin_;
  }
  foot.regular = foot.uv.y >= limits().low.y - 1e-9 && foot.uv.y <= limits().high.y + 1e-9;
  return foot;
}

std::optional<Analytic> Analytic::offset(double distance, double least) const {
  Frame moved = frame_;
  switch (kind_) {
    case Kind::plane:
      moved.origin += frame_.z * distance;
      return plane(moved);
    case Kind::cylinder:
      if (major_ + distance <= least) return std::nullopt;
      return cylinder(frame_, major_ + distance);
    case Kind::cone:
      return cone(frame_, major_ + distance / cos_, angle_);
    default:
      if (minor_ + distance + std::min(major_, 0.0) <= least) return std::nullopt;
      return Analytic(kind_, frame_, major_, minor_ + distance, 0);
  }
}

}  // namespace scallop
