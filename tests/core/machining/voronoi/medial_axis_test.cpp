#include "core/machining/voronoi/medial_axis.h"

#include <gtest/gtest.h>

namespace scallop::voronoi {
namespace {

constexpr double kTolerance = 1e-3;

double lengthOf(const std::vector<Branch>& branches) {
  double sum = 0;
  for (const Branch& branch : branches) {
    for (size_t i = 1; i < branch.size(); ++i) sum += distance(branch[i - 1].point, branch[i].point);
  }
  return sum;
}

TEST(MedialAxis, OfARectangleIsARidgeAndFourDiagonals) {
  const Skeleton skeleton({loopOf(Box2{{0, 0}, {30, 10}})}, kTolerance);
  const std::vector<Branch> branches = medialAxis(skeleton);
  EXPECT_EQ(branches.size(), 5U);
  EXPECT_NEAR(lengthOf(branches), 20 + 4 * 5 * std::sqrt(2.0), 1e-5);
  EXPECT_NEAR(skeleton.greatestClearance(), 5, 1e-6);
}

TEST(MedialAxis, OfARingIsItsMiddleCircle) {
  const Skeleton skeleton({circleOf({3, 4}, 20), reversed(circleOf({3, 4}, 10))}, kTolerance);
  const std::vector<Branch> branches = medialAxis(skeleton);
  ASSERT_EQ(branches.size(), 1U);
  EXPECT_NEAR(lengthOf(branches), 2 * kPi * 15, 0.01);
  for (const Node& node : branches[0]) {
    EXPECT_NEAR(distance(node.point, {3, 4}), 15, kTolerance);
    EXPECT_NEAR(node.clearance, 5, kTolerance);
  }
}

TEST(MedialAxis, OfASlotIsItsCentreLine) {
  const Chain slot{
      {{0, -3}, {20, -3}}, {{20, -3}, {20, 3}, {20, 0}, kPi}, {{20, 3}, {0, 3}}, {{0, 3}, {0, -3}, {}, kPi}};
  EXPECT_NEAR(lengthOf(medialAxis(Skeleton({slot}, kTolerance))), 20, kTolerance);
}

TEST(MedialAxis, IsEquidistantRoundAnIslandThatTouchesTheWall) {
  const Area area = areaOf({{{0, 0}, {20, 0}, {40, 0}, {40, 30}, {0, 30}}, {{10, 0}, {8, 12}, {25, 15}}});
  const std::vector<Branch> branches = medialAxis(Skeleton(area, kTolerance));
  ASSERT_GT(branches.size(), 4U);
  for (const Branch& branch : branches) {
    for (const Node& node : branch) {
      int contacts = 0;
      for (const Chain& loop : area) {
        for (const Span& side : loop) {
          EXPECT_GT(side.distanceTo(node.point), node.clearance - 1e-6);
          contacts += side.distanceTo(node.point) < node.clearance + 1e-6 ? 1 : 0;
        }
      }
      EXPECT_GE(contacts, 2);
    }
  }
}

TEST(Skeleton, RefusesAnOpenLoop) {
  EXPECT_THROW(Skeleton({{{{0, 0}, {1, 0}}, {{1, 0}, {1, 1}}}}, kTolerance), std::invalid_argument);
}

}  // namespace
}  // namespace scallop::voronoi
