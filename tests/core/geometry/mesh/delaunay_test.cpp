#include "core/geometry/mesh/delaunay.h"

#include <gtest/gtest.h>

#include <random>

#include "core/geometry/region.h"
#include "core/support/indices.h"

namespace scallop::mesh {
namespace {

using Corners = std::array<Vec2, 3>;

Delaunay triangulated(const std::vector<Polygon>& outlines, Vec2 stretch = {1, 1}) {
  std::vector<Vec2> points;
  std::vector<Delaunay::Side> walls;
  for (const Polygon& outline : outlines) {
    const int first = countOf(points);
    for (int i = 0; i < countOf(outline); ++i) walls.push_back({first + i, first + (i + 1) % countOf(outline)});
    points.insert(points.end(), outline.begin(), outline.end());
  }
  return {points, walls, stretch};
}

std::vector<Corners> cornersOf(const Delaunay& delaunay) {
  std::vector<Corners> all;
  for (const auto& [a, b, c] : delaunay.triangles())
    all.push_back({delaunay.position(a), delaunay.position(b), delaunay.position(c)});
  return all;
}

double areaOf(const Delaunay& delaunay) {
  double area = 0;
  for (const auto& [a, b, c] : cornersOf(delaunay)) area += std::abs(cross(b - a, c - a)) / 2;
  return area;
}

int timesCovered(const std::vector<Corners>& triangles, Vec2 p) {
  int count = 0;
  for (const auto& [a, b, c] : triangles)
    if (cross(b - a, p - a) > 0 && cross(c - b, p - b) > 0 && cross(a - c, p - c) > 0) ++count;
  return count;
}

TEST(Delaunay, CoversARegionWithHolesOnce) {
  const Delaunay delaunay = triangulated(
      {{{0, 0}, {10, 0}, {10, 8}, {5, 6}, {0, 8}}, {{2, 2}, {3, 4}, {4, 2}}, {{6, 3}, {7, 4}, {8, 3}, {7, 2}}});
  EXPECT_NEAR(areaOf(delaunay), 70 - 2 - 2, 1e-6);
  // By Euler's formula, for 12 corners and 2 holes.
  EXPECT_EQ(delaunay.triangles().size(), 12U + 2 * 2 - 2);
}

// On a coarse grid, sides often overlap and pass through corners.
TEST(Delaunay, FollowsTheEvenOddRuleOnTangles) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    const unsigned grid = seed % 2 == 0 ? 6 : 100000;
    const auto coordinate = [&](unsigned steps) { return 1.0 * static_cast<double>(random() % (steps + 1)) / steps; };
    std::vector<Polygon> outlines{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, Polygon(3 + seed % 11), Polygon(5)};
    for (const int i : {1, 2})
      for (Vec2& p : outlines[i]) p = {coordinate(grid), coordinate(grid)};
    const Delaunay delaunay = triangulated(outlines, {1, seed % 3 == 0 ? 1e3 : 1});
    ASSERT_TRUE(delaunay.isComplete()) << seed;
    const std::vector<Corners> triangles = cornersOf(delaunay);
    const Region region(outlines);
    for (int i = 0; i < 40; ++i) {
      const Vec2 p{coordinate(999983), coordinate(999979)};
      ASSERT_EQ(timesCovered(triangles, p), region.contains(p) ? 1 : 0) << seed;
    }
  }
}

TEST(Delaunay, LeavesEveryCircleEmptyInItsMetric) {
  const Vec2 stretch{1, 7};
  Delaunay delaunay = triangulated({{{0, 0}, {1, 0}, {1, 1}, {0, 1}}}, stretch);
  std::mt19937 random(5);
  std::uniform_real_distribution<double> share(0.01, 0.99);
  std::vector<Vec2> points(60);
  for (Vec2& p : points) {
    p = {share(random), share(random)};
    ASSERT_TRUE(delaunay.add(p, 0));
  }
  const auto raised = [&](Vec2 p) {
    const Vec2 q{p.x * stretch.x, p.y * stretch.y};
    return Vec3{q.x, q.y, dot(q, q)};
  };
  // A circle is a plane's section of the paraboloid, and its inside lies below that plane.
  for (const auto& [a, b, c] : cornersOf(delaunay))
    for (const Vec2 p : points)
      EXPECT_GT(dot(unit(cross(raised(b) - raised(a), raised(c) - raised(a))), raised(p) - raised(a)), -1e-6);
}

TEST(Delaunay, AddsOnlyNewPointsClearlyInside) {
  Delaunay delaunay = triangulated({{{0, 0}, {8, 0}, {8, 8}, {0, 8}}, {{2, 2}, {4, 2}, {4, 4}, {2, 4}}});
  EXPECT_FALSE(delaunay.add({3, 3}, 0));
  EXPECT_FALSE(delaunay.add({3, 2}, 0));
  EXPECT_FALSE(delaunay.add({6, 0.1}, 0, {0.2, 0.2}));
  EXPECT_TRUE(delaunay.add({6, 6}, 0, {0.2, 0.2}));
  EXPECT_FALSE(delaunay.add({6, 6}, 0));
  EXPECT_NEAR(areaOf(delaunay), 60, 1e-9);
}

}  // namespace
}  // namespace scallop::mesh
