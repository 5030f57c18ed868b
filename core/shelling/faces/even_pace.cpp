#include "core/shelling/faces/even_pace.h"

#include <algorithm>
#include <functional>

#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::even_pace;

namespace {

double speedOn(const Surface& surface, const Box2& box, int axis, double along, double shareAcross, double step) {
  Vec2 uv = box.at(shareAcross, shareAcross), move;
  uv[axis] = along;
  move[axis] = step;
  return distance(surface.point(uv - move), surface.point(uv + move)) / (2 * step);
}

class Paced final : public Surface {
 public:
  // `pace` has the length for its parameter, and the base's parameter for x.
  Paced(SurfacePtr base, int axis, std::vector<Spline::Node> pace, const std::vector<double>& breaks, bool closes)
      : base_(std::move(base)), axis_(axis), pace_(std::move(pace), /*closed=*/false) {
    // The bend of an offset jumps only where its speed does.
    for (const double value : breaks) {
      const auto after = nodeAfter(value);
      if (std::abs(after->d1.x / (after - 1)->d1.x - 1) > kSameSpeed) breaks_.push_back(lengthAt(value));
    }
    Vec2 period = base_->period();
    period[axis] = closes ? pace_.last() : 0;
    setPeriod(period);
    setLimits({fromBase(base_->limits().low), fromBase(base_->limits().high)});
  }

  SurfacePoint at(Vec2 uv) const override { return base_->at(toBase(uv)); }

  Foot project(const Vec3& p, Vec2 hint) const override {
    Foot foot = base_->project(p, toBase(hint));
    foot.uv = fromBase(foot.uv);
    return foot;
  }

  std::vector<double> breaks(int axis) const override { return axis == axis_ ? breaks_ : base_->breaks(axis); }

  Vec2 fromBase(Vec2 uv) const {
    uv[axis_] = lengthAt(uv[axis_]);
    return uv;
  }

 private:
  // Past its ends, the pace is steady.
  Vec2 toBase(Vec2 uv) const {
    const double inside = std::clamp(uv[axis_], pace_.first(), pace_.last());
    const CurveJet jet = pace_.jet(inside);
    uv[axis_] = jet.point.x + jet.d1.x * (uv[axis_] - inside);
    return uv;
  }

  std::vector<Spline::Node>::const_iterator nodeAfter(double value) const {
    return std::upper_bound(pace_.nodes().begin(), pace_.nodes().end(), value,
                            [](double wanted, const Spline::Node& node) { return wanted < node.point.x; });
  }

  double lengthAt(double value) const {
    const std::vector<Spline::Node>& nodes = pace_.nodes();
    const auto after = nodeAfter(value);
    const Spline::Node& before = after == nodes.begin() ? *after : *(after - 1);
    double length = before.s + (value - before.point.x) / before.d1.x;
    for (int round = 0; round < kInverseRounds && after != nodes.begin() && after != nodes.end(); ++round) {
      const CurveJet jet = Spline::between(before, *after, length);
      length += (value - jet.point.x) / jet.d1.x;
    }
    return length;
  }

  SurfacePtr base_;
  int axis_;
  Spline pace_;
  std::vector<double> breaks_;
};

// Adds nodes up to the parameter `to`. False if the speed changes too fast for the halvings that are left.
bool extend(std::vector<Spline::Node>& nodes, double to, const std::function<double(double)>& speedAt, int halvings) {
  const Spline::Node last = nodes.back();
  const double middle = (last.point.x + to) / 2, before = 1 / last.d1.x, between = speedAt(middle), after = speedAt(to);
  const double change = std::max({before, between, after}) / std::min({before, between, after});
  if (change > kUsualChange && halvings > 0)
    return extend(nodes, middle, speedAt, halvings - 1) && extend(nodes, to, speedAt, halvings - 1);
  // Simpson's rule.
  nodes.push_back({last.s + (to - last.point.x) * (before + 4 * between + after) / 6, {to, 0, 0}, {1 / after, 0, 0}});
  return change < kGreatestChange;
}

// Empty if the lines differ in speed, or if that changes too fast to follow.
std::vector<Spline::Node> paceAlong(const Surface& surface, const Box2& box, int axis, std::vector<double> ends) {
  ends.insert(ends.begin(), box.low[axis]);
  ends.push_back(box.high[axis]);
  std::vector<Spline::Node> nodes;
  for (int span = 1; span < countOf(ends); ++span) {
    // The speed may jump at a knot, so each span has its own nodes, just inside its ends.
    const double step = kDifferenceShare * (ends[span] - ends[span - 1]);
    const double middle = (ends[span - 1] + ends[span]) / 2, usual = speedOn(surface, box, axis, middle, 0.5, step);
    for (const double side : {0.0, 1.0})
      if (!(std::abs(speedOn(surface, box, axis, middle, side, step) / usual - 1) < kSameSpeed)) return {};
    // An offset may fold by less than the weld, and stands still there.
    const auto speedAt = [&](double along) {
      return std::max(speedOn(surface, box, axis, along, 0.5, step), kLeastSpeed * usual);
    };
    for (int cell = 0; cell <= kCellsInSpan; ++cell) {
      const double along = lerp(ends[span - 1] + step, ends[span] - step, 1.0 * cell / kCellsInSpan);
      if (nodes.empty()) nodes.push_back({0, {ends.front(), 0, 0}, {1 / speedAt(along), 0, 0}});
      if (!extend(nodes, along, speedAt, cell == 0 ? 0 : kMostHalvings) && cell > 0) return {};
    }
  }
  const Spline::Node last = nodes.back();
  nodes.push_back({last.s + (ends.back() - last.point.x) / last.d1.x, {ends.back(), 0, 0}, last.d1});
  return nodes;
}

}  // namespace

std::optional<RemappedFace> evenlyPaced(const SheetFace& face, const Sheet& sheet) {
  if (sheet.surface->analytic() != nullptr || !sheet.poles.empty()) return std::nullopt;
  Box2 box = rangeOf(face);
  for (const int axis : {0, 1}) {
    const double period = sheet.surface->period()[axis];
    const bool closes = period > 0 && box.size()[axis] > numbers::boundary::kWholePeriod * period;
    if (closes) box.high[axis] = box.low[axis] + period;
    const std::vector<double> breaks = breaksWithin(*sheet.surface, box, axis);
    if (countOf(breaks) < kLeastBreaks) continue;
    std::vector<Spline::Node> pace = paceAlong(*sheet.surface, box, axis, breaks);
    if (pace.empty()) continue;
    const auto surface = std::make_shared<Paced>(sheet.surface, axis, std::move(pace), breaks, closes);
    RemappedFace paced = remap(face, sheet, [&](Vec2 uv) { return surface->fromBase(uv); });
    paced.sheet.surface = surface;
    const Box2 domain{surface->fromBase(box.low), surface->fromBase(box.high)};
    paced.sheet.domain = {domain.at(-kDomainReserve, -kDomainReserve),
                          domain.at(1 + kDomainReserve, 1 + kDomainReserve)};
    return paced;
  }
  return std::nullopt;
}

}  // namespace scallop::shelling
