#include "core/geometry/free_form.h"

#include <utility>

namespace scallop {
namespace {

constexpr int kSideSamples = 8;
// A side shorter than this share of the surface is a pole, and normals are taken this far from it.
constexpr double kPoleShare = 2e-4;
constexpr double kPoleNoise = 1000;
constexpr double kWidestPoleZone = 0.02;
// How many times its own size a surface may be extended. One that is nearly straight goes on until its tangent has
// changed by a share, as the wall of a shallow engraving must.
constexpr double kExtension = 4, kStraightExtension = 200, kStraightChange = 0.2;
// A search for a foot crosses an extension in no fewer steps.
constexpr double kStepsInExtension = 12;
// After a step of Newton's this short, over which the tangents change by this share, the error is their product.
constexpr double kLastStep = 1e-4, kLastChange = 1e-4;

Vec2 onSide(const Box2& box, int axis, double value, int sample) {
  Vec2 uv = box.at(1.0 * sample / kSideSamples, 1.0 * sample / kSideSamples);
  uv[axis] = value;
  return uv;
}

// Moves a jet by its own derivatives, unless they change too much on the way.
bool takeSmallStep(Vec2 step, SurfaceJet& jet) {
  const Vec3 changeU = jet.duu * step.x + jet.duv * step.y, changeV = jet.duv * step.x + jet.dvv * step.y;
  constexpr double kSquaredShare = kLastChange * kLastChange;
  if (!(squaredNorm(changeU) < kSquaredShare * squaredNorm(jet.du)) ||
      !(squaredNorm(changeV) < kSquaredShare * squaredNorm(jet.dv)))
    return false;
  jet.point += (jet.du + changeU / 2) * step.x + (jet.dv + changeV / 2) * step.y;
  jet.du += changeU;
  jet.dv += changeV;
  return true;
}

bool isWholeLoop(const Curve& curve, double span) { return curve.period() > 0 && span > curve.period() * (1 - 1e-9); }

}  // namespace

double FreeForm::lengthOfSide(int axis, double value) const {
  double length = 0;
  for (int i = 0; i < kSideSamples; ++i)
    length += distance(jet(onSide(natural_, axis, value, i)).point, jet(onSide(natural_, axis, value, i + 1)).point);
  return length;
}

bool FreeForm::closesSmoothly(int axis) const {
  const double size = lengthOfSide(1 - axis, natural_.centre()[1 - axis]);
  for (int i = 1; i < kSideSamples; ++i) {
    const SurfaceJet a = jet(onSide(natural_, axis, natural_.low[axis], i));
    const SurfaceJet b = jet(onSide(natural_, axis, natural_.high[axis], i));
    if (distance(a.point, b.point) > 1e-7 * size || angleBetween(cross(a.du, a.dv), cross(b.du, b.dv)) > 1e-4)
      return false;
  }
  return true;
}

double FreeForm::extensionAlong(int axis) const {
  double extension = kStraightExtension * natural_.size()[axis];
  for (const double value : {natural_.low[axis], natural_.centre()[axis], natural_.high[axis]})
    for (int i = 0; i <= kSideSamples; ++i) {
      const SurfaceJet here = jet(onSide(natural_, axis, value, i));
      const double speed = norm(axis == 0 ? here.du : here.dv), bend = norm(axis == 0 ? here.duu : here.dvv);
      if (bend * extension > kStraightChange * speed) extension = kStraightChange * speed / bend;
    }
  return std::max(extension, kExtension * natural_.size()[axis]);
}

void FreeForm::setNaturalBox(const Box2& natural, std::array<bool, 2> periodic) {
  natural_ = natural;
  Vec2 closes;
  Box2 reach = clearOfPoles_ = limits();
  for (const int axis : {0, 1}) {
    const double span = natural.size()[axis], extension = extensionAlong(axis);
    longestStep_[axis] = extension / kStepsInExtension;
    if (periodic[axis] || closesSmoothly(axis)) {
      closes[axis] = span;
      continue;
    }
    const double tiny = 10 * kPoleShare * lengthOfSide(axis, natural.centre()[axis]);
    const bool lowPole = lengthOfSide(axis, natural.low[axis]) < tiny;
    const bool highPole = lengthOfSide(axis, natural.high[axis]) < tiny;
    reach.low[axis] = natural.low[axis] - (lowPole ? 0 : extension);
    reach.high[axis] = natural.high[axis] + (highPole ? 0 : extension);
    // A pole that is only nearly a point spoils the normals for many times its own size.
    const auto inset = [&](double side) {
      return span * std::clamp(kPoleNoise * kPoleShare * lengthOfSide(axis, side) / tiny, kPoleShare, kWidestPoleZone);
    };
    if (lowPole) clearOfPoles_.low[axis] = natural.low[axis] + inset(natural.low[axis]);
    if (highPole) clearOfPoles_.high[axis] = natural.high[axis] - inset(natural.high[axis]);
  }
  setPeriod(closes);
  setLimits(reach);
}

Vec3 FreeForm::normalAt(Vec2 uv, const SurfaceJet& here) const {
  const Vec3 normal = cross(here.du, here.dv);
  if (clearOfPoles_.contains(uv) && squaredNorm(normal) > 1e-12 * squaredNorm(here.du) * squaredNorm(here.dv))
    return unit(normal);
  const SurfaceJet near =
      jet(clearOfPoles_.contains(uv) ? lerp(uv, natural_.centre(), kPoleShare) : clearOfPoles_.clamp(uv));
  return unit(cross(near.du, near.dv));
}

SurfacePoint FreeForm::at(Vec2 uv) const {
  const SurfaceJet here = firstJet(uv);
  return {here.point, normalAt(uv, here)};
}

Foot FreeForm::project(const Vec3& p, Vec2 hint) const {
  Vec2 uv = limits().clamp(hint);
  SurfaceJet here = jet(uv);
  bool regular = false;
  for (int round = 0; round < 30; ++round) {
    const Vec3 away = p - here.point;
    Stiffness k(here, away, 1);
    const bool bowl = k.positive();
    for (double share = 0.5; !k.positive() && share > 0.01; share /= 2) k = Stiffness(here, away, share);
    if (!k.positive()) {
      k = Stiffness(here, away, 0);
      const Vec2 size = natural_.size();
      const double damping = 1e-8 * (k.uu * size.x * size.x + k.vv * size.y * size.y) + 1e-30;
      k.uu += damping / (size.x * size.x);
      k.vv += damping / (size.y * size.y);
    }
    const double pullU = dot(away, here.du), pullV = dot(away, here.dv);
    Vec2 step = Vec2{pullU * k.vv - pullV * k.uv, pullV * k.uu - pullU * k.uv} / k.determinant();
    const double length = norm(here.du * step.x + here.dv * step.y);
    if (!(length > 1e-8)) {
      regular = bowl || !clearOfPoles_.contains(uv);
      break;
    }
    if (bowl && length < kLastStep && limits().contains(uv + step) && takeSmallStep(step, here)) {
      uv = uv + step;
      regular = true;
      break;
    }
    step = step / std::max({1.0, std::abs(step.x) / longestStep_.x, std::abs(step.y) / longestStep_.y});
    Vec2 next = limits().clamp(uv + step);
    SurfaceJet there = jet(next);
    for (int halving = 0; halving < 8 && length > 1e-6 && !(squaredNorm(p - there.point) <= squaredNorm(away));
         ++halving)
      there = jet(next = (uv + next) * 0.5);
    const bool stuck = !(distance(there.point, here.point) > 1e-3 * length);
    if (stuck) {
      // A kink at a knot, or a pole, can stop the descent next to a true foot.
      regular = norm(across(away, normalAt(uv, here))) < 1e-4 * norm(away) + 1e-6;
      break;
    }
    uv = next;
    here = there;
  }
  const Vec3 normal = normalAt(uv, here);
  Vec2 home = natural_.clamp(uv);
  for (const int axis : {0, 1})
    if (period()[axis] > 0) home[axis] = uv[axis];
  // An extension can turn inside out.
  if (regular && (home.x != uv.x || home.y != uv.y)) regular = dot(at(home).normal, normal) > -0.2;
  return {uv, normal, dot(p - here.point, normal), regular};
}

Extrusion::Extrusion(CurvePtr profile, const Vec3& direction, const Box2& natural, std::vector<double> breaks)
    : profile_(std::move(profile)), direction_(direction), breaks_(std::move(breaks)) {
  setNaturalBox(natural, {isWholeLoop(*profile_, natural.size().x), false});
  setLimits({{limits().low.x, -kInfinity}, {limits().high.x, kInfinity}});
}

SurfaceJet Extrusion::jet(Vec2 uv) const {
  const CurveJet profile = profile_->jet(inFirstTurn(uv).x);
  return {profile.point + direction_ * uv.y, profile.d1, direction_, profile.d2, {}, {}};
}

Revolution::Revolution(CurvePtr profile, const Vec3& origin, const Vec3& axis, const Box2& natural,
                       std::vector<double> breaks)
    : profile_(std::move(profile)), origin_(origin), axis_(axis), breaks_(std::move(breaks)) {
  setNaturalBox(natural, {true, isWholeLoop(*profile_, natural.size().y)});
}

SurfaceJet Revolution::jet(Vec2 uv) const {
  const CurveJet profile = profile_->jet(inFirstTurn(uv).y);
  const double c = std::cos(uv.x), s = std::sin(uv.x);
  const auto turned = [&](const Vec3& a) { return a * c + cross(axis_, a) * s + axis_ * (dot(a, axis_) * (1 - c)); };
  const Vec3 arm = turned(profile.point - origin_), dv = turned(profile.d1), du = cross(axis_, arm);
  return {origin_ + arm, du, dv, cross(axis_, du), cross(axis_, dv), turned(profile.d2)};
}

Ruled::Ruled(CurvePtr spine, CurvePtr ruling, const Box2& natural)
    : spine_(std::move(spine)), ruling_(std::move(ruling)) {
  setNaturalBox(natural, {ruling_->period() > 0, false});
}

SurfaceJet Ruled::jet(Vec2 uv) const {
  const CurveJet spine = spine_->jet(inFirstTurn(uv).x), ruling = ruling_->jet(inFirstTurn(uv).x);
  return {spine.point + ruling.point * uv.y,
          spine.d1 + ruling.d1 * uv.y,
          ruling.point,
          spine.d2 + ruling.d2 * uv.y,
          ruling.d1,
          {}};
}

Tube::Tube(CurvePtr spine, CurvePtr reference, double radius, double first, double last, bool closed)
    : spine_(std::move(spine)), reference_(std::move(reference)), radius_(radius) {
  setPeriod({2 * kPi, closed ? last - first : 0});
  const double reach = kExtension * (last - first);
  if (!closed) setLimits({{-kInfinity, first - reach}, {kInfinity, last + reach}});
}

SurfacePoint Tube::at(Vec2 uv) const {
  const CurveJet spine = spine_->jet(uv.y);
  const Vec3 tangent = unit(spine.d1), x = unit(across(reference_->point(uv.y), tangent));
  const Vec3 normal = x * std::cos(uv.x) + cross(tangent, x) * std::sin(uv.x);
  return {spine.point + normal * radius_, normal};
}

Foot Tube::project(const Vec3& p, Vec2 hint) const {
  const double s = nearestParameter(*spine_, p, hint.y, limits().low.y, limits().high.y);
  const CurveJet spine = spine_->jet(s);
  const Vec3 away = p - spine.point, tangent = unit(spine.d1), x = unit(across(reference_->point(s), tangent));
  const double angle = wrapNear(std::atan2(dot(away, cross(tangent, x)), dot(away, x)), hint.x, period().x);
  const bool regular = std::abs(dot(away, tangent)) < 1e-6 * radius_ && dot(away, spine.d2) < squaredNorm(spine.d1);
  return {{angle, s}, unit(away), norm(away) - radius_, regular};
}

}  // namespace scallop
