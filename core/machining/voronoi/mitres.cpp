#include "core/machining/voronoi/mitres.h"

#include "core/machining/voronoi/offset.h"
#include "core/machining/voronoi/simplification.h"
#include "core/support/indices.h"

namespace scallop::voronoi {
namespace {

// Of the tolerance: points this near are one, and lines this straight are one.
constexpr double kExactShare = 1e-3;

Vec2 rightOf(const Span& span, Vec2 end) {
  const Vec2 right = span.isArc() ? (end - span.centre) * span.sweep : -leftOf(span.to - span.from);
  return right / norm(right);
}

// From the corner out to the offset, by way of the mitre's tip, and back.
struct Kite {
  Vec2 corner, first, tip, last;
};

std::vector<Kite> kitesOf(const Area& area, double distance, double limit, double tolerance) {
  std::vector<Kite> kites;
  for (const Chain& loop : area) {
    for (size_t i = 0; i < loop.size(); ++i) {
      const Vec2 corner = loop[i].to, a = rightOf(loop[i], corner), b = rightOf(loop[(i + 1) % loop.size()], corner);
      const double standOut = 2 / norm(a + b);
      if (cross(a, b) * distance <= 0 || standOut > limit || (standOut - 1) * std::abs(distance) < tolerance) continue;
      const Vec2 tip = corner + (a + b) * (distance * standOut * standOut / 2);
      kites.push_back({corner, corner + a * distance, tip, corner + b * distance});
    }
  }
  return kites;
}

}  // namespace

Area grownWithMitres(const Area& area, double distance, double limit, double tolerance) {
  const double exact = kExactShare * tolerance, third = tolerance / 3;
  const Area simple = grownBy(area, 0, third);
  const std::vector<Kite> kites = kitesOf(simple, distance, limit, third);
  std::vector<Span> starts;
  starts.reserve(kites.size());
  for (const Kite& kite : kites) starts.push_back({kite.first, kite.first});
  const SpanTree byStart(std::move(starts));

  // A round corner that is whole gives way to its mitre. Other kites are laid over the offset.
  std::vector<bool> used(kites.size());
  Area loops;
  for (const Chain& round : grownBy(simple, distance, third)) {
    Chain& loop = loops.emplace_back();
    for (const Span& span : round) {
      const int kite = span.isArc() ? byStart.nearest(span.from, exact).span : -1;
      if (kite >= 0 && norm(span.to - kites[kite].last) < exact) {
        used[kite] = true;
        loop.insert(loop.end(), {{span.from, kites[kite].tip}, {kites[kite].tip, span.to}});
      } else {
        loop.push_back(span);
      }
    }
  }
  for (int i = 0; i < countOf(kites); ++i) {
    if (!used[i]) loops.push_back(loopOf(Polygon{kites[i].corner, kites[i].first, kites[i].tip, kites[i].last}));
  }
  loops = thinned(grownBy(loops, 0, third), exact);
  // A loop may have started in the middle of a side.
  for (Chain& loop : loops) std::rotate(loop.begin(), loop.begin() + 1, loop.end());
  return thinned(loops, exact);
}

}  // namespace scallop::voronoi
