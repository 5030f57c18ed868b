// The shadow is where the triangles' outlines wind. Shared sides cancel, which leaves only folds, borders and the
// section at the level to be intersected.
#include "core/machining/pocket/silhouette.h"

#include <tuple>

#include "core/machining/voronoi/winding.h"

namespace scallop::pocketing {
namespace {

using voronoi::GridSegment;

// A triangle whose shadow is thinner than this many grid steps is part of an upright wall.
constexpr double kUpright = 2;

auto keyOf(const Vec3& p) { return std::tuple(p.x, p.y, p.z); }

// The same for both triangles of a side.
Vec2 crossingOf(const Vec3& low, const Vec3& high, double height) {
  return lerp(flat(low), flat(high), (height - low.z) / (high.z - low.z));
}

}  // namespace

Silhouette::Silhouette(const std::vector<Triangle>& triangles) : grid_(flat(boxOf(triangles))) {
  std::vector<std::pair<Side, int>> sides;
  for (Triangle t : triangles) {
    const double area = t.areaVector().z;
    if (std::abs(area) <= kUpright * grid_.step() * (norm(flat(t.b - t.a)) + norm(flat(t.c - t.a)))) continue;
    if (area < 0) std::swap(t.b, t.c);
    triangles_.push_back(t);
    for (const Side& side : {Side{t.a, t.b}, Side{t.b, t.c}, Side{t.c, t.a}}) {
      const bool forward = keyOf(side.from) < keyOf(side.to);
      sides.emplace_back(forward ? side : Side{side.to, side.from}, forward ? 1 : -1);
    }
  }
  const auto endsOf = [](const auto& side) { return std::pair(keyOf(side.first.from), keyOf(side.first.to)); };
  std::sort(sides.begin(), sides.end(), [&](const auto& a, const auto& b) { return endsOf(a) < endsOf(b); });
  for (auto first = sides.begin(), last = first; first != sides.end(); first = last) {
    int count = 0;
    for (; last != sides.end() && endsOf(*last) == endsOf(*first); ++last) count += last->second;
    const Side& side = first->first;
    rims_.insert(rims_.end(), std::abs(count), count > 0 ? side : Side{side.to, side.from});
  }
}

void Silhouette::addSide(Side side, double height, std::vector<GridSegment>& segments) const {
  if (side.from.z <= height && side.to.z <= height) return;
  const Vec2 from = side.from.z > height ? flat(side.from) : crossingOf(side.from, side.to, height);
  const Vec2 to = side.to.z > height ? flat(side.to) : crossingOf(side.to, side.from, height);
  segments.push_back({grid_.snap(from), grid_.snap(to)});
}

void Silhouette::addSection(const Triangle& t, double height, std::vector<GridSegment>& segments) const {
  if ((t.a.z > height) == (t.b.z > height) && (t.a.z > height) == (t.c.z > height)) return;
  GridSegment& section = segments.emplace_back();
  for (const auto& [from, to] : {Side{t.a, t.b}, Side{t.b, t.c}, Side{t.c, t.a}}) {
    if (from.z > height && to.z <= height) section.from = grid_.snap(crossingOf(to, from, height));
    if (from.z <= height && to.z > height) section.to = grid_.snap(crossingOf(from, to, height));
  }
}

std::vector<Polygon> Silhouette::above(double height) const {
  std::vector<GridSegment> segments;
  for (const Side& side : rims_) addSide(side, height, segments);
  for (const Triangle& triangle : triangles_) addSection(triangle, height, segments);
  return voronoi::polygonsOf(voronoi::boundaryOfWound(segments), grid_);
}

}  // namespace scallop::pocketing
