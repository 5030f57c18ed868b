#include "core/shelling/input/borders.h"

#include <set>
#include <utility>

#include "core/shelling/numbers/input.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::borders;

namespace {

// From `from` towards `end`, one parameter runs on at the pace that it had before.
class Steadied final : public Curve {
 public:
  Steadied(CurvePtr base, int axis, double from, double end)
      : base_(std::move(base)),
        axis_(axis),
        from_(from),
        end_(end),
        start_(flat(base_->point(from))[axis]),
        rate_((start_ - flat(base_->point(2 * from - end))[axis]) / (end - from)) {}

  CurveJet jet(double s) const override {
    CurveJet jet = base_->jet(s);
    if ((s - from_) * (end_ - from_) <= 0) return jet;
    const auto own = [&](Vec3& uv) -> double& { return axis_ == 0 ? uv.x : uv.y; };
    own(jet.point) = start_ + rate_ * (s - from_);
    own(jet.d1) = rate_;
    own(jet.d2) = 0;
    return jet;
  }

 private:
  CurvePtr base_;
  int axis_;
  double from_, end_, start_, rate_;
};

bool steadyEnd(Border& border, int end, const Surface& chart, Vec2 size, double tolerance) {
  const double at = end == 0 ? border.first : border.last,
               from = lerp(at, end == 0 ? border.last : border.first, kJumpShare);
  const Vec2 given = flat(border.pcurve->point(at)), before = flat(border.pcurve->point(from));
  for (const int axis : {0, 1}) {
    if (std::abs(given[axis] - before[axis]) < kLeastJump * size[axis]) continue;
    const auto steadied = std::make_shared<Steadied>(border.pcurve, axis, from, at);
    const Vec2 onward = flat(steadied->point(at));
    const auto missOf = [&](const Curve& pcurve, double s) {
      return distance(chart.point(flat(pcurve.point(s))), border.curve->point(s));
    };
    const auto isNoWorse = [&](double s) { return missOf(*steadied, s) < missOf(*border.pcurve, s) + tolerance; };
    if (std::abs(given[axis] - onward[axis]) < kLeastJump * size[axis] || !isNoWorse(at) ||
        !isNoWorse((at + from) / 2) || distance(chart.point(lerp(given, onward, 0.5)), chart.point(given)) > tolerance)
      continue;
    border.pcurve = steadied;
    return true;
  }
  return false;
}

void closeAlongPole(int vertex, std::vector<Border>& wire) {
  std::vector<Vec3> arriving, leaving;
  for (const Border& border : wire)
    for (const int end : {0, 1})
      if (!border.isPole() && border.vertices[end] == vertex)
        ((end == 1) == border.forward ? arriving : leaving)
            .push_back(border.pcurve->point(end == 0 ? border.first : border.last));
  if (arriving.size() != 1 || leaving.size() != 1) return;
  eraseIf(wire, [&](const Border& border) { return border.isPole() && border.vertices[0] == vertex; });
  wire.push_back(
      {0, nullptr, {vertex, vertex}, true, std::make_shared<Line>(arriving[0], leaving[0] - arriving[0]), 0, 1});
}

}  // namespace

void steadyAtPoles(std::vector<Border>& wire, const Surface& chart, double tolerance) {
  Box2 range;
  for (const Border& border : wire)
    for (const double share : {0.0, 0.5, 1.0})
      range.add(flat(border.pcurve->point(lerp(border.first, border.last, share))));
  const Vec2 size = range.size();
  std::set<int> poles;
  for (Border& border : wire)
    for (const int end : {0, 1})
      if (!border.isPole() && steadyEnd(border, end, chart, size, tolerance)) poles.insert(border.vertices[end]);
  for (const int vertex : poles) closeAlongPole(vertex, wire);
}

}  // namespace scallop::shelling
