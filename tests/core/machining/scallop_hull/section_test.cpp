#include "core/machining/scallop_hull/section.h"

#include <gtest/gtest.h>

#include <random>

namespace scallop {
namespace {

double topOf(Vec2 a, Vec2 b, double x) {
  if (x < std::min(a.x, b.x) || x > std::max(a.x, b.x)) return -kInfinity;
  return a.x == b.x ? std::max(a.y, b.y) : lerp(a.y, b.y, (x - a.x) / (b.x - a.x));
}

TEST(VisibleChains, AreTheUpperEnvelopeOfCrossingEdges) {
  for (int seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    const auto point = [&] { return Vec2{1.0 * (random() % 12), 1.0 * (random() % 9)}; };
    std::vector<SectionEdge> edges(1 + random() % 9);
    for (SectionEdge& edge : edges) edge = {point(), point()};
    const std::vector<VisibleChain> chains = visibleChains(edges, 0.5);
    for (double x = -1; x < 13; x += 0.25) {
      double expected = -kInfinity, actual = -kInfinity;
      for (const SectionEdge& edge : edges) expected = std::max(expected, topOf(edge.from, edge.to, x));
      for (const VisibleChain& chain : chains) {
        for (size_t i = 0; i < chain.points.size(); ++i) {
          const Vec2 before = chain.points[i > 0 ? i - 1 : 0];
          ASSERT_GE(chain.points[i].x, before.x);
          actual = std::max(actual, topOf(before, chain.points[i], x));
        }
      }
      ASSERT_TRUE(actual == expected || std::abs(actual - expected) < 1e-9) << x;
    }
  }
}

TEST(VisibleChains, EndAtTheFeetOfWallsAndSpanNarrowGaps) {
  const std::vector<SectionEdge> blocks{{{0, 0}, {1e-9, 2}}, {{0, 2}, {0, 5}}, {{0, 5}, {4, 5}},
                                        {{4, 5}, {4, 3}},    {{4, 1}, {4, 0}}, {{6, 4}, {9, 4}}};
  const std::vector<VisibleChain> apart = visibleChains(blocks, 2);
  ASSERT_EQ(apart.size(), 2U);
  EXPECT_EQ(apart[0].points.front().y, 0);
  EXPECT_EQ(apart[0].points.back().y, 3);
  EXPECT_EQ(visibleChains(blocks, 2.1).size(), 1U);
}

}  // namespace
}  // namespace scallop
