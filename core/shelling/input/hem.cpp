#include "core/shelling/input/hem.h"

#include <functional>
#include <optional>
#include <utility>

#include "core/geometry/curve.h"
#include "core/geometry/free_form.h"
#include "core/shelling/numbers/input.h"

namespace scallop {

using namespace shelling::numbers::hem;

namespace {

class Hemmed final : public FreeForm {
 public:
  Hemmed(std::shared_ptr<const FreeForm> base, const Box2& healthy, const Box2& used)
      : base_(std::move(base)), healthy_(healthy) {
    setNaturalBox(used, {false, false});
  }

  SurfaceJet jet(Vec2 uv) const override {
    const Vec2 inside = healthy_.clamp(uv), past = uv - inside;
    SurfaceJet jet = base_->jet(inside);
    jet.point += jet.du * past.x + jet.dv * past.y + jet.duv * (past.x * past.y);
    jet.du += jet.duv * past.y;
    jet.dv += jet.duv * past.x;
    if (past.x != 0) jet.duu = {};
    if (past.y != 0) jet.dvv = {};
    return jet;
  }

  std::vector<double> breaks(int axis) const override {
    std::vector<double> breaks = base_->breaks(axis);
    for (const double border : {healthy_.low[axis], healthy_.high[axis]})
      if (std::isfinite(border)) breaks.push_back(border);
    return breaks;
  }

 private:
  std::shared_ptr<const FreeForm> base_;
  Box2 healthy_;
};

// From the start of a line, over a stretch that is fairly straight. A chord across turns of a thread would point back.
std::optional<Vec3> meanVelocityOf(const std::function<CurveJet(double)>& line) {
  for (double stretch = kMeanShare; stretch > kLeastMeanShare; stretch /= 2) {
    const Vec3 mean = (line(stretch).point - line(0).point) / stretch;
    const auto follows = [&](double share) { return angleBetween(line(share * stretch).d1, mean) < kGreatestTurn; };
    if (std::all_of(kTurnShares.begin(), kTurnShares.end(), follows)) return mean;
  }
  return std::nullopt;
}

// One border of a face's box of parameters, with the lines that cross it where the face reaches it.
class Border {
 public:
  Border(const FreeForm& surface, const Region& face, int axis, bool high)
      : surface_(surface), used_(face.box()), axis_(axis), high_(high) {
    for (int i = 1; i < kSamples; ++i) {
      const double along = 1.0 * i / kSamples;
      if (!face.contains(uvAt(along, kInsetStep))) continue;
      if (const std::optional<Vec3> mean = meanVelocityOf([&](double inset) { return jetAt(along, inset); }))
        lines_.push_back({along, *mean});
    }
  }

  double valueAt(double inset) const { return uvAt(0, inset)[axis_]; }

  // How far in a hem must start, as a share of the face. Nothing if none is needed, or none would help.
  std::optional<double> insetOfHem(double reach) const {
    if (!(slowestAt(0) < kStalled)) {
      const auto stalls = [&](const Line& line) { return stallsWithin(line, reach); };
      return std::any_of(lines_.begin(), lines_.end(), stalls) ? std::optional(0.0) : std::nullopt;
    }
    for (int step = 1; step <= kMostInsets; ++step)
      if (slowestAt(kInsetStep * step) >= kHealthy) return kInsetStep * step;
    return std::nullopt;
  }

 private:
  struct Line {
    double along;
    Vec3 meanVelocity;
  };

  Vec2 uvAt(double along, double inset) const {
    Vec2 uv = used_.at(along, along);
    uv[axis_] = lerp(used_.low[axis_], used_.high[axis_], high_ ? 1 - inset : inset);
    return uv;
  }

  CurveJet jetAt(double along, double inset) const {
    const SurfaceJet jet = surface_.jet(uvAt(along, inset));
    return {jet.point, (axis_ == 0 ? jet.du : jet.dv) * (used_.size()[axis_] * (high_ ? -1 : 1)), {}};
  }

  // As a share of the line's mean speed.
  double slowestAt(double inset) const {
    double slowest = kInfinity;
    for (const Line& line : lines_)
      slowest = std::min(slowest, dot(jetAt(line.along, inset).d1, line.meanVelocity) / squaredNorm(line.meanVelocity));
    return slowest;
  }

  // Whether the line comes to a stop, or turns sharply, before it is `reach` past the border.
  bool stallsWithin(const Line& line, double reach) const {
    const CurveJet start = jetAt(line.along, 0);
    const double step = std::min(reach / norm(start.d1), 1.0) / kStepsPastBorder;
    for (int i = 1; i <= 2 * kStepsPastBorder; ++i) {
      const CurveJet here = jetAt(line.along, -i * step);
      if (distance(here.point, start.point) > reach) break;
      if (dot(here.d1, start.d1) < kStalled * squaredNorm(start.d1) && norm(here.d1) < norm(start.d1) / 2) return true;
    }
    return false;
  }

  const FreeForm& surface_;
  Box2 used_;
  int axis_;
  bool high_;
  std::vector<Line> lines_;
};

}  // namespace

SurfacePtr hemmed(const SurfacePtr& surface, const Region& face, double reach) {
  const Box2& used = face.box();
  const auto base = std::dynamic_pointer_cast<const FreeForm>(surface);
  if (!base || norm(base->period()) > 0) return nullptr;
  Box2 healthy{{-kInfinity, -kInfinity}, {kInfinity, kInfinity}};
  bool faulty = false;
  for (const int axis : {0, 1})
    for (const bool high : {false, true}) {
      const Border border(*base, face, axis, high);
      const double limit = high ? base->limits().high[axis] : base->limits().low[axis];
      const bool isPole = std::abs(border.valueAt(0) - limit) < kPoleShare * used.size()[axis];
      const std::optional<double> inset = isPole ? std::nullopt : border.insetOfHem(reach);
      if (!inset) continue;
      (high ? healthy.high : healthy.low)[axis] = border.valueAt(*inset);
      faulty = true;
    }
  return faulty ? std::make_shared<Hemmed>(base, healthy, used) : nullptr;
}

}  // namespace scallop
