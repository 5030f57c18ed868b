#include "core/geometry/trapezoids.h"

#include "core/geometry/indices.h"

namespace scallop {
namespace {

struct Side {
  Vec2 low, high;
  // Of the trapezoid that is open to the right of this side, if any.
  const Side* partner = nullptr;
  double since = 0;

  Vec2 at(double y) const { return {lerp(low.x, high.x, (y - low.y) / (high.y - low.y)), y}; }
};

void close(Side& left, double y, std::vector<std::array<Vec2, 3>>& triangles) {
  if (!left.partner) return;
  const Vec2 a = left.at(left.since), b = left.partner->at(left.since), c = left.partner->at(y), d = left.at(y);
  if (b.x > a.x) triangles.push_back({a, b, c});
  if (c.x > d.x) triangles.push_back({a, c, d});
  left.partner = nullptr;
}

}  // namespace

std::vector<std::array<Vec2, 3>> coverWithTriangles(const std::vector<Polygon>& outlines) {
  std::vector<Side> sides;
  std::vector<double> levels;
  for (const Polygon& outline : outlines)
    for (size_t i = 0; i < outline.size(); ++i) {
      const Vec2 a = outline[i], b = outline[(i + 1) % outline.size()];
      levels.push_back(a.y);
      if (a.y != b.y) sides.push_back(a.y < b.y ? Side{a, b} : Side{b, a});
    }
  sortUnique(levels);
  std::sort(sides.begin(), sides.end(), [](const Side& a, const Side& b) { return a.low.y < b.low.y; });

  std::vector<std::array<Vec2, 3>> triangles;
  std::vector<Side*> active;
  auto waiting = sides.begin();
  for (const double y : levels) {
    for (Side* side : active)
      if (side->high.y <= y) close(*side, y, triangles);
    eraseIf(active, [&](const Side* side) { return side->high.y <= y; });
    for (; waiting != sides.end() && waiting->low.y <= y; ++waiting) {
      // Sides that start at one point are told apart where the first of them ends.
      const auto isLeftOf = [](const Side* a, const Side* b) {
        const double middle = (std::max(a->low.y, b->low.y) + std::min(a->high.y, b->high.y)) / 2;
        return a->at(middle).x < b->at(middle).x;
      };
      active.insert(std::upper_bound(active.begin(), active.end(), &*waiting, isLeftOf), &*waiting);
    }
    for (size_t i = 0; i < active.size(); ++i) {
      const Side* partner = i % 2 == 0 && i + 1 < active.size() ? active[i + 1] : nullptr;
      if (active[i]->partner == partner) continue;
      close(*active[i], y, triangles);
      active[i]->partner = partner;
      active[i]->since = y;
    }
  }
  return triangles;
}

}  // namespace scallop
