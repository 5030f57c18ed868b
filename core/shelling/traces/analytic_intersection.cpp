#include "core/shelling/traces/analytic_intersection.h"
#include "core/shelling/numbers/traces.h"

namespace scallop {

using namespace shelling::numbers::analytic_intersection;

namespace {

using Kind = Analytic::Kind;
using Curves = std::vector<CurvePtr>;

// A circle about `point`, or with no radius a line through it.
struct Profile {
  Vec2 point, direction;
  double radius = 0;
};

std::vector<Vec2> chordEnds(Vec2 middle, Vec2 direction, double squaredHalf, double depth, double tolerance) {
  if (depth < -tolerance) return {};
  if (depth <= tolerance || squaredHalf <= 0) return {middle};
  const Vec2 half = direction * std::sqrt(squaredHalf);
  return {middle - half, middle + half};
}

std::vector<Vec2> meet(const Profile& a, const Profile& b, double tolerance) {
  if (a.radius > 0 && b.radius == 0) return meet(b, a, tolerance);
  if (b.radius == 0) {
    const double sine = cross(a.direction, b.direction);
    if (std::abs(sine) < kParallelSine) return {};
    return {a.point + a.direction * (cross(b.point - a.point, b.direction) / sine)};
  }
  if (a.radius == 0) {
    const Vec2 foot = a.point + a.direction * dot(b.point - a.point, a.direction);
    const double gap = distance(foot, b.point);
    return chordEnds(foot, a.direction, b.radius * b.radius - gap * gap, b.radius - gap, tolerance);
  }
  const double gap = distance(a.point, b.point);
  if (gap <= tolerance) return {};
  const Vec2 towards = (b.point - a.point) / gap;
  const double along = (gap * gap + a.radius * a.radius - b.radius * b.radius) / (2 * gap);
  const double depth = std::min(a.radius + b.radius - gap, gap - std::abs(a.radius - b.radius));
  const double at = depth <= tolerance ? std::copysign(a.radius, along) : along;
  return chordEnds(a.point + towards * at, leftOf(towards), a.radius * a.radius - along * along, depth, tolerance);
}

class Pair {
 public:
  Pair(const Analytic& a, const Analytic& b, const Box3& region, double tolerance)
      : a_(a), b_(b), centre_(region.centre()), size_(norm(region.size())), tolerance_(tolerance) {}

  std::optional<Curves> solve() const {
    if (auto curves = sweptAlong()) return curves;
    if (auto curves = sweptAbout()) return curves;
    return throughAxis();
  }

 private:
  bool parallel(const Vec3& u, const Vec3& v) const { return norm(cross(u, v)) * size_ <= tolerance_; }
  bool square(const Vec3& u, const Vec3& v) const { return std::abs(dot(u, v)) * size_ <= tolerance_; }
  // The point of a surface's axis that is level with the region, where errors of direction count least.
  Vec3 axisPoint(const Analytic& s) const {
    if (s.hasRoundMeridian()) return s.frame().origin;
    return s.frame().origin + s.frame().z * dot(centre_ - s.frame().origin, s.frame().z);
  }

  std::optional<Curves> sweptAlong() const {
    if (b_.kind() > Kind::cylinder) return std::nullopt;
    const Vec3 &za = a_.frame().z, &zb = b_.frame().z;
    if (b_.kind() == Kind::plane && norm(cross(za, zb)) < kParallelSine) return Curves();
    if (b_.kind() == Kind::cylinder && !(a_.kind() == Kind::plane ? square(za, zb) : parallel(za, zb)))
      return std::nullopt;
    const Frame view = Frame::along(centre_, b_.kind() == Kind::plane ? unit(cross(za, zb)) : zb);
    const auto seen = [&](const Vec3& v) { return Vec2{dot(v, view.x), dot(v, view.y)}; };
    const auto profileOf = [&](const Analytic& s) {
      if (s.kind() == Kind::cylinder) return Profile{seen(axisPoint(s) - centre_), {}, s.major()};
      const Vec2 normal = seen(s.frame().z);
      return Profile{normal * dot(s.frame().origin - centre_, s.frame().z), leftOf(normal), 0};
    };
    Curves curves;
    for (const Vec2 p : meet(profileOf(a_), profileOf(b_), tolerance_))
      curves.push_back(std::make_shared<Line>(centre_ + view.x * p.x + view.y * p.y, view.z));
    return curves;
  }

  std::optional<Frame> sharedAxis() const {
    const auto free = [](const Analytic& s) { return s.kind() == Kind::plane || s.kind() == Kind::sphere; };
    if (free(a_) && free(b_)) {
      const Vec3 z = a_.kind() == Kind::plane ? a_.frame().z : unit(b_.frame().origin - a_.frame().origin);
      return Frame::along(b_.frame().origin, squaredNorm(z) > 0 ? z : b_.frame().z);
    }
    const Analytic &fixed = free(b_) ? a_ : b_, &other = free(b_) ? b_ : a_;
    const Frame& axis = fixed.frame();
    if (other.kind() != Kind::sphere && !parallel(axis.z, other.frame().z)) return std::nullopt;
    if (other.kind() != Kind::plane && norm(across(axisPoint(other) - axis.origin, axis.z)) > tolerance_)
      return std::nullopt;
    return axis;
  }

  std::optional<Curves> sweptAbout() const {
    const std::optional<Frame> axis = sharedAxis();
    if (!axis) return std::nullopt;
    const auto profileOf = [&](const Analytic& s) {
      const Vec3 from = s.frame().origin - axis->origin;
      const double up = dot(s.frame().z, axis->z);
      if (s.kind() == Kind::plane) return Profile{{0, dot(from, s.frame().z) / up}, {1, 0}, 0};
      return Profile{{s.major(), dot(from, axis->z)}, {std::sin(s.angle()), std::cos(s.angle()) * up}, s.minor()};
    };
    Curves curves;
    for (const Vec2 p : meet(profileOf(a_), profileOf(b_), tolerance_))
      if (p.x > tolerance_)
        curves.push_back(std::make_shared<Conic>(axis->origin + axis->z * p.y, axis->x * p.x, axis->y * p.x));
    return curves;
  }

  std::optional<Curves> throughAxis() const {
    const Frame &plane = a_.frame(), &axis = b_.frame();
    if (a_.kind() != Kind::plane || !square(plane.z, axis.z) ||
        std::abs(dot(axisPoint(b_) - plane.origin, plane.z)) > tolerance_)
      return std::nullopt;
    Curves curves;
    for (const double side : {-1.0, 1.0}) {
      const Vec3 out = unit(cross(plane.z, axis.z)) * side, start = axis.origin + out * b_.major();
      if (b_.hasRoundMeridian())
        curves.push_back(std::make_shared<Conic>(start, out * b_.minor(), axis.z * b_.minor()));
      else
        curves.push_back(std::make_shared<Line>(start, out * std::sin(b_.angle()) + axis.z * std::cos(b_.angle())));
    }
    return curves;
  }

  const Analytic &a_, &b_;  // in the order of Kind
  Vec3 centre_;
  double size_, tolerance_;
};

}  // namespace

std::optional<std::vector<CurvePtr>> intersectExactly(const Analytic& a, const Analytic& b, const Box3& region,
                                                      double tolerance) {
  return a.kind() <= b.kind() ? Pair(a, b, region, tolerance).solve() : Pair(b, a, region, tolerance).solve();
}

}  // namespace scallop
