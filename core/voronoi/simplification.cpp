#include "core/voronoi/simplification.h"

#include "core/toolpath/fitting.h"

namespace scallop::voronoi {
namespace {

using toolpath::Polyline;

// Shares of the tolerance.
constexpr double kCollinearShare = 0.01;
constexpr double kSameCircleShare = 0.01;
constexpr double kThinningShare = 0.95;
constexpr double kThinningShareWithArcs = 0.4;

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

void append(Chain& chain, const Span& span, double sameCircle) {
  if (!chain.empty() && chain.back().sweep * span.sweep > 0) {
    Span& last = chain.back();
    if (distance(last.centre, span.centre) < sameCircle) {
      // The centre moves onto the bisector of the ends, so that both are at one radius.
      Span both{last.from, span.to, last.centre, last.sweep + span.sweep};
      const Vec2 chord = both.to - both.from;
      const Vec2 shift = norm(chord) > 0
                             ? chord * (dot(chord, lerp(both.from, both.to, 0.5) - both.centre) / dot(chord, chord))
                             : Vec2{};
      if (norm(shift) < sameCircle) {
        both.centre = both.centre + shift;
        both.sweep = wrapNear(turnBetween(both.from - both.centre, both.to - both.centre), both.sweep, 2 * kPi);
        last = both;
        return;
      }
    }
  }
  chain.push_back(span);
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
    const double rest = (1 - kCollinearShare - 2 * kSameCircleShare) * tolerance;
    for (const Span& span : fitted(run, rest)) append(loop, span, kSameCircleShare * tolerance);
    first = last;
  }
  return loop;
}

Area thinned(const Area& area, double tolerance) {
  Area thin;
  for (const Chain& loop : area) {
    Chain& kept = thin.emplace_back();
    for (size_t i = 0; i < loop.size();) {
      if (loop[i].isArc()) {
        kept.push_back(loop[i++]);
        continue;
      }
      Polyline run{lifted(loop[i].from)};
      for (; i < loop.size() && !loop[i].isArc(); ++i) run.push_back(lifted(loop[i].to));
      run = toolpath::fitLines(run, tolerance);
      for (size_t k = 1; k < run.size(); ++k) kept.push_back({flat(run[k - 1]), flat(run[k])});
    }
  }
  return thin;
}

Skeleton skeletonWithin(const Area& area, double tolerance) {
  const bool hasArcs = std::any_of(area.begin(), area.end(), [](const Chain& loop) {
    return std::any_of(loop.begin(), loop.end(), [](const Span& span) { return span.isArc(); });
  });
  const double thinning = (hasArcs ? kThinningShareWithArcs : kThinningShare) * tolerance;
  return {thinned(area, thinning), tolerance - thinning};
}

}  // namespace scallop::voronoi
