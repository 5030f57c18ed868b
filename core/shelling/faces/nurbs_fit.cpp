#include "core/shelling/faces/nurbs_fit.h"

#include <map>
#include <utility>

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

// Interpolation at the Greville sites. The matrix is banded and totally positive, so it needs no pivoting.
class Collocation {
 public:
  explicit Collocation(const KnotVector& axis) : rows_(axis.poleCount()) {
    KnotVector::Basis basis;
    for (int i = 0; i < countOf(rows_); ++i) {
      sites_.push_back(std::accumulate(&axis.knots[i + 1], &axis.knots[i + 1] + kSurfaceDegree, 0.0) / kSurfaceDegree);
      axis.evaluate(sites_.back(), basis);
      for (int k = 0; k <= kSurfaceDegree; ++k)
        if (std::abs(basis.firstPole + k - i) <= kSurfaceDegree) entry(i, basis.firstPole + k) = basis.values[0][k];
    }
    for (int i = 0; i < countOf(rows_); ++i)
      for (int below = i + 1; below <= lastNear(i); ++below) {
        const double factor = entry(below, i) /= entry(i, i);
        for (int column = i + 1; column <= lastNear(i); ++column) entry(below, column) -= factor * entry(i, column);
      }
  }

  const std::vector<double>& sites() const { return sites_; }

  void solve(Vec3* values, std::ptrdiff_t stride) {
    for (int i = 0; i < countOf(rows_); ++i)
      for (int below = i + 1; below <= lastNear(i); ++below)
        values[below * stride] += values[i * stride] * -entry(below, i);
    for (int i = countOf(rows_) - 1; i >= 0; --i) {
      for (int column = i + 1; column <= lastNear(i); ++column)
        values[i * stride] += values[column * stride] * -entry(i, column);
      values[i * stride] = values[i * stride] / entry(i, i);
    }
  }

 private:
  double& entry(int row, int column) { return rows_[row][column - row + kSurfaceDegree]; }
  int lastNear(int row) const { return std::min(row + kSurfaceDegree, countOf(rows_) - 1); }

  std::vector<std::array<double, 2 * kSurfaceDegree + 1>> rows_;
  std::vector<double> sites_;
};

Vec3 valueOf(const KnotVector::Basis& basis, const Vec3* poles, std::ptrdiff_t stride) {
  Vec3 sum;
  for (int k = 0; k <= kSurfaceDegree; ++k) sum += poles[(basis.firstPole + k) * stride] * basis.values[0][k];
  return sum;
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
        missed[span] = distance(valueOf(basis, poles.data(), 1), surface.point(uvOf(s, other))) > tolerance &&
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

}  // namespace

NurbsNet fitNurbs(const Surface& surface, const Box2& box, double tolerance, const std::function<bool(Vec2)>& matters) {
  std::array<Spans, 2> spans{firstSpans(surface, box, 0, tolerance / 2), firstSpans(surface, box, 1, tolerance / 2)};
  for (int round = 0; round < kMaxRounds; ++round) {
    bool changed = false;
    for (const int axis : {0, 1}) {
      if (countOf(spans[axis].ends) > kMaxSpans ||
          spans[0].knots().poleCount() * spans[1].knots().poleCount() > kMaxPoles)
        continue;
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
  return net;
}

}  // namespace scallop
