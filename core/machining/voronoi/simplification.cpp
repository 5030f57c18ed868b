#include "core/machining/voronoi/simplification.h"

#include "core/machining/toolpath/fitting.h"

namespace scallop::voronoi {
namespace {

using toolpath::Polyline;

// Shares of the tolerance.
constexpr double kCollinearShare = 0.01;
constexpr double kSameCircleShare = 0.01;
constexpr double kOnCircleShare = 0.002;
constexpr double kSameRadiusShare = 3e-4;
constexpr double kRestShare = 1 - kCollinearShare - 2 * kSameCircleShare;

// How far a smooth curve through this corner would stand off the longer of its sides.
double bulgeAt(const Polyline& loop, size_t i) {
  const size_t count = loop.size() - 1;
  const Vec2 before = flat(loop[i] - loop[(i + count - 1) % count]), after = flat(loop[i + 1] - loop[i]);
  return std::abs(turnBetween(before, after)) * std::max(norm(before), norm(after)) / 8;
}

// Closed, without collinear points, and starting at its clearest corner.
Polyline cornersOf(const Polygon& polygon, double tolerance) {
  Polyline loop;
  for (const Vec2 p : polygon) loop.push_back(lifted(p));
  loop.push_back(loop.front());
  size_t start = 0;
  for (size_t i = 1; i < polygon.size(); ++i) {
    if (bulgeAt(loop, i) > bulgeAt(loop, start)) start = i;
  }
  std::rotate(loop.begin(), loop.begin() + start, loop.end() - 1);
  loop.back() = loop.front();
  return toolpath::fitLines(loop, tolerance);
}

// Whether the sides from `first` to `last` are further chords of the arc's circle. Too few to show a curve by
// themselves, they are what is left over at the end of a long arc.
bool goesOnRound(const Span& arc, Polyline::const_iterator first, Polyline::const_iterator last, double tolerance) {
  for (; first != last; ++first) {
    const Vec2 a = flat(*first) - arc.centre, b = flat(*(first + 1)) - arc.centre;
    const double miss = std::abs(norm(b) - arc.radius()), sag = arc.radius() - norm(a + b) / 2;
    if (cross(a, b) * arc.sweep <= 0 || miss > kOnCircleShare * tolerance || sag > kRestShare * tolerance) return false;
  }
  return true;
}

Vec2 onBisector(Vec2 p, Vec2 a, Vec2 b) { return p + (b - a) * (dot(b - a, lerp(a, b, 0.5) - p) / dot(b - a, b - a)); }

Span arcAfter(const Span& arc, Vec2 to) {
  const Vec2 centre = onBisector(arc.centre, arc.to, to);
  return {arc.to, to, centre, turnBetween(arc.to - centre, to - centre)};
}

// One arc for both, if they lie on one circle. Its centre is the first one's, unless that would leave a step at its
// end.
std::optional<Span> merged(const Span& first, const Span& second, double tolerance) {
  const double sameCircle = kSameCircleShare * tolerance;
  if (first.sweep * second.sweep <= 0 || distance(first.centre, second.centre) >= sameCircle) return {};
  Span both{first.from, second.to, first.centre, first.sweep + second.sweep};
  if (std::abs(distance(both.to, both.centre) - both.radius()) > kSameRadiusShare * tolerance) {
    both.centre = onBisector(both.centre, both.from, both.to);
    if (distance(both.centre, first.centre) >= sameCircle) return {};
  }
  both.sweep = wrapNear(turnBetween(both.from - both.centre, both.to - both.centre), both.sweep, 2 * kPi);
  return both;
}

void append(Chain& chain, const Span& span, double tolerance) {
  if (const std::optional<Span> both = chain.empty() ? std::nullopt : merged(chain.back(), span, tolerance)) {
    chain.back() = *both;
  } else {
    chain.push_back(span);
  }
}

}  // namespace

Chain fitted(const Polyline& points, double tolerance) {
  Chain chain;
  Vec2 at = flat(points.front());
  for (const toolpath::Segment& segment : toolpath::fitLinesAndArcs(points, tolerance).segments) {
    chain.push_back({at, flat(segment.to), flat(segment.centre), segment.sweep});
    at = flat(segment.to);
  }
  return chain;
}

Chain fitted(const Polygon& polygon, double tolerance) {
  const Polyline corners = cornersOf(polygon, kCollinearShare * tolerance);
  Chain loop;
  // Fitting stops at each real corner, or else a wall would tilt to take in the first chord of its fillet.
  for (size_t first = 0, last = 1; last < corners.size(); ++last) {
    if (last + 1 < corners.size() && bulgeAt(corners, last) < 2 * tolerance) continue;
    const Polyline run(corners.begin() + first, corners.begin() + last + 1);
    auto from = run.begin();
    for (const Span& span : fitted(run, kRestShare * tolerance)) {
      const auto to = std::find_if(from + 1, run.end(), [&](const Vec3& p) { return distance(flat(p), span.to) == 0; });
      const bool isChord = !span.isArc() && !loop.empty() && goesOnRound(loop.back(), from, to, tolerance);
      append(loop, isChord ? arcAfter(loop.back(), span.to) : span, tolerance);
      from = to;
    }
    first = last;
  }
  return loop;
}

Area thinned(const Area& area, double tolerance) {
  Area thin;
  Polyline run;
  for (const Chain& loop : area) {
    Chain& kept = thin.emplace_back();
    run.reserve(loop.size() + 1);
    for (size_t i = 0; i < loop.size();) {
      if (loop[i].isArc()) {
        kept.push_back(loop[i++]);
        continue;
      }
      run = {lifted(loop[i].from)};
      for (; i < loop.size() && !loop[i].isArc(); ++i) run.push_back(lifted(loop[i].to));
      const Polyline corners = toolpath::fitLinesFreely(run, tolerance);
      for (size_t k = 1; k < corners.size(); ++k) kept.push_back({flat(corners[k - 1]), flat(corners[k])});
    }
  }
  return thin;
}

}  // namespace scallop::voronoi
