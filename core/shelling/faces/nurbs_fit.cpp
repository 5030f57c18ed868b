#include "core/shelling/faces/nurbs_fit.h"

#include <map>
#include <utility>

#include "core/shelling/faces/collocation.h"
#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop {

using namespace shelling::numbers::nurbs_fit;

namespace {

// The spans of one direction. Where the surface is less smooth than the fit, the fit has a repeated knot.
struct Spans {
  std::vector<double> ends;
  std::map<double, int> repeats;

  KnotVector knots() const {
    KnotVector result{kSurfaceDegree, {}};
    for (const double end : ends)
      result.knots.insert(result.knots.end(), repeats.count(end) > 0 ? repeats.at(end) : 1, end);
    return result;
  }
};

bool speedJumps(const Surface& surface, const Box2& box, int axis, double value) {
  Vec2 step;
  step[axis] = kDifferenceStep * box.size()[axis];
  for (const double share : kJumpShares) {
    Vec2 uv = box.at(share, share);
    uv[axis] = value;
    const Vec3 here = surface.point(uv), before = here - surface.point(uv - step),
               after = surface.point(uv + step) - here;
    if (distance(before, after) > kLeastSpeedJump * (norm(before) + norm(after))) return true;
  }
  return false;
}

// An offset is one order less smooth than its base. `width` is of the base's narrower span at `value`.
bool bendJumps(const Surface& surface, const Box2& box, int axis, double value, double width, double tolerance) {
  Vec2 step;
  step[axis] = width / kStepsInWidth;
  for (const double share : kJumpShares) {
    Vec2 uv = box.at(share, share);
    uv[axis] = value;
    const auto at = [&](double steps) { return surface.point(uv + step * steps); };
    const double jump = distance(at(2) - at(1) * 2, at(-2) - at(-1) * 2) * kStepsInWidth * kStepsInWidth;
    if (kErrorOfJump * jump > tolerance) return true;
  }
  return false;
}

Spans firstSpans(const Surface& surface, const Box2& box, int axis, double tolerance) {
  std::vector<double> breaks{box.low[axis]};
  append(breaks, breaksWithin(surface, box, axis));
  breaks.push_back(box.high[axis]);
  Spans spans{{}, {{breaks.front(), kSurfaceDegree + 1}, {breaks.back(), kSurfaceDegree + 1}}};
  for (int i = 1; i + 1 < countOf(breaks); ++i) {
    const double width = std::min(breaks[i] - breaks[i - 1], breaks[i + 1] - breaks[i]);
    if (speedJumps(surface, box, axis, breaks[i])) {
      spans.repeats[breaks[i]] = kSurfaceDegree;
    } else if (bendJumps(surface, box, axis, breaks[i], width, tolerance)) {
      spans.repeats[breaks[i]] = kSurfaceDegree - 1;
    }
  }
  for (const auto& repeat : spans.repeats) spans.ends.push_back(repeat.first);
  return spans;
}

// Halves the spans of `axis` in which the curves through the sites of the other direction miss the surface.
bool refine(Spans& spans, int axis, const std::vector<double>& sitesAcross, const Surface& surface, double tolerance,
            const std::function<bool(Vec2)>& matters) {
  const KnotVector knots = spans.knots();
  Collocation along(knots);
  const auto uvOf = [&](double s, double other) { return axis == 0 ? Vec2{s, other} : Vec2{other, s}; };
  std::vector<bool> missed(spans.ends.size() - 1, false);
  std::vector<Vec3> poles(along.sites().size());
  KnotVector::Basis basis;
  for (const double other : sitesAcross) {
    for (int i = 0; i < countOf(poles); ++i) poles[i] = surface.point(uvOf(along.sites()[i], other));
    along.solve(poles.data(), 1);
    for (int span = 0; span < countOf(missed); ++span)
      for (const double share : kErrorShares) {
        if (missed[span]) break;
        const double s = lerp(spans.ends[span], spans.ends[span + 1], share);
        knots.evaluate(s, basis);
        missed[span] =
            distance(valueOf(basis, kSurfaceDegree, poles.data(), 1), surface.point(uvOf(s, other))) > tolerance &&
            matters(uvOf(s, other));
      }
  }
  // Spans much wider than a neighbour make interpolation ring.
  const auto width = [&](int span) { return (spans.ends[span + 1] - spans.ends[span]) / (missed[span] ? 2 : 1); };
  for (int span = 0; span + 1 < countOf(missed); ++span) {
    if (spans.repeats.count(spans.ends[span + 1]) > 0) continue;
    if (width(span) > kWidthRatio * width(span + 1)) missed[span] = true;
    if (width(span + 1) > kWidthRatio * width(span)) missed[span + 1] = true;
  }
  const int before = countOf(spans.ends);
  for (int span = 0; span + 1 < before; ++span)
    if (missed[span]) spans.ends.push_back((spans.ends[span] + spans.ends[span + 1]) / 2);
  std::sort(spans.ends.begin(), spans.ends.end());
  return countOf(spans.ends) > before;
}

// The offset of an extruded face is straight one way, and needs only two poles there.
void straighten(NurbsNet& net, int axis, double tolerance) {
  const KnotVector& knots = net.axes[axis];
  if (knots.poleCount() != kSurfaceDegree + 1) return;
  const int columns = net.axes[1].poleCount(), lines = net.axes[1 - axis].poleCount();
  const auto pole = [&](int line, int i) { return net.poles[axis == 0 ? i * columns + line : line * columns + i]; };
  std::vector<Vec3> ends(2 * lines);
  for (int line = 0; line < lines; ++line) {
    for (int i = 1; i < kSurfaceDegree; ++i) {
      if (distance(pole(line, i), lerp(pole(line, 0), pole(line, kSurfaceDegree), 1.0 * i / kSurfaceDegree)) >
          tolerance)
        return;
    }
    for (const int end : {0, 1})
      ends[axis == 0 ? end * lines + line : line * 2 + end] = pole(line, end * kSurfaceDegree);
  }
  net.axes[axis] = {1, {knots.first(), knots.first(), knots.last(), knots.last()}};
  net.poles = std::move(ends);
}

}  // namespace

NurbsNet fitNurbs(const Surface& surface, const Box2& box, double tolerance, const std::function<bool(Vec2)>& matters) {
  std::array<Spans, 2> spans{firstSpans(surface, box, 0, tolerance / 2), firstSpans(surface, box, 1, tolerance / 2)};
  for (int round = 0; round < kMaxRounds; ++round) {
    bool changed = false;
    for (const int axis : {0, 1}) {
      const int poles = spans[0].knots().poleCount() * spans[1].knots().poleCount();
      if (poles > (countOf(spans[axis].ends) > kMaxSpans ? kMaxPolesOfLongFace : kMaxPoles)) continue;
      changed |=
          refine(spans[axis], axis, Collocation(spans[1 - axis].knots()).sites(), surface, tolerance / 2, matters);
    }
    if (!changed) break;
  }
  NurbsNet net{{spans[0].knots(), spans[1].knots()}, {}, {}};
  Collocation u(net.axes[0]), v(net.axes[1]);
  for (const double x : u.sites())
    for (const double y : v.sites()) net.poles.push_back(surface.point({x, y}));
  const std::ptrdiff_t columns = countOf(v.sites());
  for (int row = 0; row < countOf(u.sites()); ++row) v.solve(&net.poles[row * columns], 1);
  for (int column = 0; column < columns; ++column) u.solve(&net.poles[column], columns);
  for (const int axis : {0, 1}) straighten(net, axis, kStraightShare * tolerance);
  return net;
}

}  // namespace scallop
