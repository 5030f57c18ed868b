#include "core/machining/voronoi/offset.h"

#include <gtest/gtest.h>

#include "core/machining/voronoi/simplification.h"
#include "tests/core/machining/voronoi/random_regions.h"

namespace scallop::voronoi {
namespace {

using testing::Family;

constexpr double kTolerance = 1e-3;
constexpr unsigned kSeeds = 12;

void expectClosedAndAtDistance(const Area& region, const Area& offset, double wanted) {
  for (const Chain& loop : offset) {
    for (size_t i = 0; i < loop.size(); ++i) {
      const Span& span = loop[i];
      ASSERT_EQ(distance(span.to, loop[(i + 1) % loop.size()].from), 0);
      ASSERT_LT(distance(span.at(1 - 1e-12), span.to), 1e-5) << "the sweep does not lead to the end";
      for (const double share : {0.0, 0.13, 0.5, 0.87}) {
        const Vec2 p = span.at(share);
        ASSERT_NEAR(testing::clearanceIn(region, p), wanted, kTolerance) << p.x << ", " << p.y;
      }
    }
  }
}

struct Probe {
  Vec2 point;
  double clearance;
};

void expectEnclosesWhatIsDeeper(const std::vector<Probe>& probes, const Area& offset, double wanted) {
  for (const auto& [p, clearance] : probes) {
    if (std::abs(clearance - wanted) <= kTolerance) continue;
    ASSERT_EQ(testing::windingRound(offset, p), clearance > wanted ? 1 : 0) << p.x << ", " << p.y;
  }
}

class RandomOffsets : public ::testing::TestWithParam<Family> {};

TEST_P(RandomOffsets, LieAtTheirDistanceAndMissNoLoop) {
  size_t loops = 0;
  for (unsigned seed = 1; seed <= kSeeds; ++seed) {
    const Area region = testing::randomRegion(GetParam(), seed);
    // Whole distances meet the exact half widths of rings and lattices.
    std::vector<double> distances{0.01, 0.37, 1, 2, 3, 4, 5.3, 8, 12, 16, 20};
    std::vector<Probe> probes;
    for (int i = 0; i < 400; ++i) {
      const Vec2 p = turned({3.1 * std::sqrt(i + 0.5), 0}, 2.4 * i + seed);
      probes.push_back({p, testing::clearanceIn(region, p)});
      if (i % 16 != 0 || probes.back().clearance <= 0) continue;
      // The smallest loops are those just under a peak.
      const Vec2 peak = testing::climb(region, p);
      probes.push_back({peak, testing::clearanceIn(region, peak)});
      distances.push_back(std::max(0.0, probes.back().clearance - 1.5 * kTolerance));
    }
    const Skeleton skeleton(region, kTolerance);
    // The loops change at the forks of the skeleton.
    const std::vector<Node>& nodes = skeleton.diagram().nodes;
    for (size_t i = 0; i < nodes.size(); i += 1 + nodes.size() / 16) distances.push_back(nodes[i].clearance);
    // A level ring has all its peaks at one height.
    std::sort(distances.begin(), distances.end());
    const auto alike = [](double a, double b) { return b - a < kTolerance / 4; };
    distances.erase(std::unique(distances.begin(), distances.end(), alike), distances.end());
    for (const double wanted : distances) {
      if (wanted < 2 * kTolerance) continue;
      SCOPED_TRACE(::testing::Message() << "seed " << seed << ", distance " << wanted);
      const Area offset = offsetOf(skeleton, wanted);
      loops += offset.size();
      expectClosedAndAtDistance(region, offset, wanted);
      expectEnclosesWhatIsDeeper(probes, offset, wanted);
    }
  }
  EXPECT_GT(loops, 10 * kSeeds);
}

INSTANTIATE_TEST_SUITE_P(Offset, RandomOffsets,
                         ::testing::Values(Family::free, Family::tangent, Family::concentric, Family::touching,
                                           Family::nearlyCoincident, Family::lattice));

TEST(Offset, OutwardLiesAtItsDistance) {
  for (unsigned seed = 1; seed <= kSeeds; ++seed) {
    const Area shape{testing::randomRegion(Family::free, seed).front()};
    for (const double wanted : {0.5, 7.0, 300.0}) {
      const Area offset = grownBy(shape, wanted, kTolerance);
      EXPECT_GT(signedArea(offset), signedArea(shape));
      expectClosedAndAtDistance(shape, offset, -wanted);
    }
  }
}

TEST(Offset, KeepsLinesAndArcsExact) {
  const Area plate{loopOf(Box2{{0, 0}, {40, 30}}), reversed(circleOf({8, 15}, 5))};
  const Area offset = offsetOf(Skeleton(plate, 0.01), 2);
  // The island's circle of radius 7 breaks through the side at x = 2, 6 from its centre.
  ASSERT_EQ(offset.size(), 1U);
  EXPECT_EQ(offset[0].size(), 6U);
  const double cap = 49 * std::acos(6.0 / 7) - 6 * std::sqrt(13.0);
  EXPECT_NEAR(signedArea(offset), 36 * 26 - (49 * kPi - cap), 1e-9);
}

TEST(Offset, OutwardFollowsSteinersFormula) {
  const Area offset = grownBy({loopOf(Box2{{0, 0}, {40, 30}})}, 3, kTolerance);
  ASSERT_EQ(offset.size(), 1U);
  EXPECT_EQ(offset[0].size(), 8U);
  EXPECT_NEAR(signedArea(offset), 1200 + 140 * 3 + 9 * kPi, 1e-9);
}

TEST(Offset, OfASmallCircleIsACircleUntilNothingIsLeft) {
  const Skeleton skeleton({circleOf({100, 50}, 0.5)}, 0.01);
  const Area offset = offsetOf(skeleton, 0.499);
  ASSERT_EQ(offset.size(), 1U);
  ASSERT_EQ(offset[0].size(), 1U);
  EXPECT_NEAR(offset[0][0].radius(), 0.001, 1e-12);
  EXPECT_NEAR(offset[0][0].sweep, 2 * kPi, 1e-9);
  EXPECT_TRUE(offsetOf(skeleton, 0.5).empty());
}

TEST(Offset, OfADensePolygonStaysWithinTheTolerance) {
  Polygon wavy;
  for (int i = 0; i < 3000; ++i) wavy.push_back(turned({10 + std::sin(kPi * i / 300), 0}, kPi * i / 1500));
  const Area region{loopOf(wavy)};
  const Skeleton skeleton(thinned(region, 0.95 * kTolerance), 0.05 * kTolerance);
  EXPECT_LT(skeleton.boundary().spans().size(), 750U);
  const Area offset = offsetOf(skeleton, 6);
  ASSERT_EQ(offset.size(), 1U);
  expectClosedAndAtDistance(region, offset, 6);
}

TEST(Fitting, GivesBackTheWallsAndFilletsOfAPolygon) {
  const Area rounded = grownBy({loopOf(Box2{{0, 0}, {40, 30}})}, 5, kTolerance);
  Polygon polygon = pointsOf(rounded[0], 0.002);
  polygon.pop_back();
  const Chain loop = fitted(polygon, 0.003);
  EXPECT_EQ(loop.size(), 8U);
  EXPECT_NEAR(signedArea(loop), 1200 + 140 * 5 + 25 * kPi, 1e-6);
}

TEST(Fitting, GivesBackACircleWhateverItsNumberOfSides) {
  for (int sides = 100; sides < 110; ++sides) {
    Polygon polygon;
    for (int i = 0; i < sides; ++i) polygon.push_back(turned({5, 0}, 2 * kPi * i / sides));
    const Chain loop = fitted(polygon, 0.003);
    EXPECT_EQ(loop.size(), 1U);
    EXPECT_NEAR(signedArea(loop), 25 * kPi, 1e-9);
  }
}

}  // namespace
}  // namespace scallop::voronoi
