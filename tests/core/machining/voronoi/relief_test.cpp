#include "core/machining/voronoi/relief.h"

#include <gtest/gtest.h>

#include "core/machining/voronoi/rest_material.h"
#include "tests/core/machining/voronoi/random_regions.h"

namespace scallop::voronoi {
namespace {

constexpr double kTolerance = 1e-3;

// Rooms 20 and 12 wide, and between them a corridor 4 wide and 10 long.
Area twoRooms() {
  return areaOf({{{0, -10},
                  {20, -10},
                  {20, -2},
                  {30, -2},
                  {30, -6},
                  {42, -6},
                  {42, 6},
                  {30, 6},
                  {30, 2},
                  {20, 2},
                  {20, 10},
                  {0, 10}}});
}

void expectLandmark(const Skeleton& skeleton, int node, Vec2 point, double clearance) {
  const Node landmark = landmarksAt(skeleton, {node}).front();
  EXPECT_LT(distance(landmark.point, point), kTolerance);
  EXPECT_NEAR(landmark.clearance, clearance, kTolerance);
}

TEST(Relief, HasAMountainInEachRoomAndAValleyInTheCorridor) {
  const Skeleton skeleton(twoRooms(), kTolerance);
  const Relief relief = reliefOf(skeleton, kTolerance);
  ASSERT_EQ(relief.mountains.size(), 2U);
  ASSERT_EQ(relief.valleys.size(), 1U);
  // Each room's largest circle is held by its three whole walls, and may slide towards the door.
  EXPECT_NEAR(skeleton.diagram().nodes[relief.mountains[0]].clearance, 10, kTolerance);
  EXPECT_NEAR(skeleton.diagram().nodes[relief.mountains[1]].clearance, 6, kTolerance);
  expectLandmark(skeleton, skeleton.diagram().from(relief.valleys[0]), {25, 0}, 2);
  EXPECT_EQ(reliefOf(skeleton, 4.1).mountains.size(), 1U);
}

TEST(Relief, PutsTheMountainOfALevelRidgeAtItsMiddle) {
  const Skeleton skeleton({loopOf(Box2{{0, 0}, {30, 10}})}, kTolerance);
  const Relief relief = reliefOf(skeleton, kTolerance);
  ASSERT_EQ(relief.mountains.size(), 1U);
  EXPECT_TRUE(relief.valleys.empty());
  expectLandmark(skeleton, relief.mountains[0], {15, 5}, 5);
  const std::vector<Branch> level = levelEdges(skeleton);
  ASSERT_EQ(level.size(), 1U);
  EXPECT_NEAR(distance(level[0].front().point, level[0].back().point), 20, kTolerance);
}

TEST(Relief, OfARingIsOneLevelEdge) {
  const Skeleton skeleton({circleOf({}, 20), reversed(circleOf({}, 10))}, kTolerance);
  const Relief relief = reliefOf(skeleton, kTolerance);
  EXPECT_EQ(relief.mountains.size(), 1U);
  EXPECT_EQ(relief.valleys.size(), 1U);
  const std::vector<Branch> level = levelEdges(skeleton);
  ASSERT_EQ(level.size(), 1U);
  EXPECT_EQ(distance(level[0].front().point, level[0].back().point), 0);
  EXPECT_TRUE(levelEdges(Skeleton({circleOf({}, 20), reversed(circleOf({1, 0}, 10))}, kTolerance)).empty());
}

TEST(Subpockets, TileTheRegionWithOneMountainInEach) {
  for (const testing::Family family : {testing::Family::free, testing::Family::tangent, testing::Family::lattice}) {
    for (unsigned seed = 1; seed <= 8; ++seed) {
      SCOPED_TRACE(seed);
      const Area region = testing::randomRegion(family, seed);
      const Skeleton skeleton(region, kTolerance);
      const Relief relief = reliefOf(skeleton, 0.01);
      const Area subpockets = subpocketsOf(skeleton, relief);
      ASSERT_EQ(subpockets.size(), relief.mountains.size());
      for (const Chain& loop : subpockets) {
        int mountains = 0;
        for (const int node : relief.mountains) {
          mountains += testing::windingRound({loop}, skeleton.diagram().nodes[node].point);
        }
        EXPECT_EQ(mountains, 1);
      }
      for (int i = 0; i < 300; ++i) {
        const Vec2 p = turned({3.3 * std::sqrt(i + 0.5), 0}, 2.4 * i + seed);
        const double clearance = testing::clearanceIn(region, p);
        if (std::abs(clearance) < kTolerance) continue;
        EXPECT_EQ(testing::windingRound(subpockets, p), clearance > 0 ? 1 : 0);
      }
    }
  }
}

TEST(RestMaterial, IsTheFourCornersOfARectangle) {
  const Area rest = restMaterial(Skeleton({loopOf(Box2{{0, 0}, {30, 20}})}, 1e-4), 5);
  EXPECT_EQ(rest.size(), 4U);
  EXPECT_NEAR(signedArea(rest), 25 * (4 - kPi), 0.01);
}

TEST(RestMaterial, IncludesARoomBehindANarrowDoorOnlyIfTheToolDoesNotFitIt) {
  const Skeleton skeleton(twoRooms(), kTolerance);
  EXPECT_EQ(testing::windingRound(restMaterial(skeleton, 5), {36, 0}), 0);
  EXPECT_EQ(testing::windingRound(restMaterial(skeleton, 5), {25, 0}), 1);
  EXPECT_EQ(testing::windingRound(restMaterial(skeleton, 7), {36, 0}), 1);
}

TEST(LargestTool, LeavesTheGivenDepthInASquareCorner) {
  const Skeleton skeleton({loopOf(Box2{{0, 0}, {30, 20}})}, 1e-4);
  EXPECT_NEAR(largestToolRadius(skeleton, 1), 1 / (std::sqrt(2.0) - 1), 1e-3);
  EXPECT_NEAR(largestToolRadius(skeleton, 100), 10, 1e-3);
}

}  // namespace
}  // namespace scallop::voronoi
