#include <gmock/gmock.h>
#include <scallop/probe.h>

#include "core/machining/toolpath/pass.h"
#include "tests/occt_bridge/machining/ball_models.h"
#include "tests/occt_bridge/machining/contour_measures.h"
#include "tests/support/rs274.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

using toolpath::vecOf;

ProbeResult probed(const TopoDS_Shape& shape, const Coordinates& normal, double offset) {
  ProbeOptions options{{}, normal, offset};
  options.machining.tool = {ToolShape::ball, 4};
  return probe(shape, options);
}

// 10 high, with a slot 2 wide from X = 9 to 11, and a step down to 5 at X = 20.
TopoDS_Shape slottedStep() {
  return prismOf({{0, 0}, {30, 0}, {30, 5}, {20, 5}, {20, 10}, {11, 10}, {11, 3}, {9, 3}, {9, 10}, {0, 10}}, 8);
}

TEST(Probe, FollowsAProfileInExactLinesAndArcs) {
  // Through the middle, and along each end face, with the normal either way.
  for (const auto& [normal, offset] : {std::pair{2.0, 8.0}, {1.0, 0.0}, {-1.0, -8.0}}) {
    const ProbeResult result = probed(slottedStep(), {0, normal, 0}, offset);
    ASSERT_EQ(result.paths, 1);
    // Walls of 8, 3 and 3; levels of 9, 9 and 8; three quarter turns, and 30 degrees on each side of the slot.
    EXPECT_NEAR(totalsOf(result.path).cutLength, 14 + 26 + 2 * (1.5 * kPi + kPi / 3), 1e-9);
    ASSERT_EQ(result.untouched.size(), 2U);
    const double y = offset / normal;
    EXPECT_LT(distance(vecOf(result.untouched[0][0]), {9, y, 10}), 1e-9);
    EXPECT_LT(distance(vecOf(result.untouched[0][1]), {11, y, 10}), 1e-9);
    EXPECT_LT(distance(vecOf(result.untouched[1][0]), {20, y, 7}), 1e-9);
    EXPECT_LT(distance(vecOf(result.untouched[1][1]), {22, y, 5}), 1e-9);
    EXPECT_LT(result.overcut, 0.001);
    EXPECT_THAT(result.warnings, testing::IsEmpty());
    EXPECT_EQ(result.path.feeds.spindle, 0);
  }
}

TEST(Probe, ContactsAreOnThePartAtAnyBearing) {
  for (const Coordinates& normal : {Coordinates{0, 1, 0}, {1, 0, 0}, {0.6, 0.8, 0}}) {
    const ProbeResult result = probed(domeOnPlate(), normal, 0);
    ASSERT_GT(result.points.size(), 50U);
    for (const ProbePoint& point : result.points) {
      ASSERT_NEAR(distanceToDomeOnPlate(vecOf(point.contact)), 0, 0.01);
      ASSERT_LT(distance(vecOf(point.contact) + vecOf(point.normal) * 2, vecOf(point.centre)), 1e-3);
      ASSERT_NEAR(dot(vecOf(point.centre), vecOf(normal)), 0, 1e-9);
    }
    EXPECT_EQ(result.untouched.size(), 2U);
    for (const Vec3& centre : centresAlong(result.path, 0.1)) {
      if (norm(flat(centre)) < 15) {
        ASSERT_NEAR(distanceToDomeOnPlate(centre), 2, 0.01);
      }
    }
    if (hasRs274()) {
      EXPECT_TRUE(rs274Follows(result.path));
    }
  }
}

TEST(Probe, ReportsTheOvercutWhereNormalsLeaveThePlane) {
  // The section is a circle of radius 6.4, so the centre is 8.4 from its middle and 4.8 aside.
  const ProbeResult result = probed(domeOnPlate(), {0, 1, 0}, 4.8);
  EXPECT_NEAR(result.overcut, 10 - std::hypot(8.4, 4.8), 0.01);
  EXPECT_THAT(result.warnings, testing::ElementsAre(testing::HasSubstr("beside the plane")));
}

TEST(Probe, TouchesNothingUnderAnOverhangOrInAGap) {
  const TopoDS_Shape hook = prismOf({{0, 0}, {20, 0}, {20, 2}, {5, 2}, {5, 12}, {9, 12}, {9, 14}, {0, 14}}, 8);
  const ProbeResult result = probed(group({hook, block(5, 8, 6, {26, 0, 0})}), {0, 1, 0}, 4);
  EXPECT_EQ(result.paths, 2);
  EXPECT_LT(result.overcut, 0.001);
  for (const ProbePoint& point : result.points)
    EXPECT_FALSE(point.contact[0] > 1 && point.contact[0] < 10 && point.contact[2] < 11.9);
}

TEST(Probe, RefusesAPlaneThatIsLevelOrMisses) {
  const auto codeOf = [](const Coordinates& normal, double offset) {
    return probed(slottedStep(), normal, offset).failure.value_or(Failure()).code;
  };
  EXPECT_EQ(codeOf({0, 0, 1}, 4), FailureCode::invalidArgument);
  EXPECT_EQ(codeOf({0, 0, 0}, 4), FailureCode::invalidArgument);
  EXPECT_EQ(codeOf({0, 1, 0}, 9), FailureCode::emptyResult);
}

}  // namespace
}  // namespace scallop::test
