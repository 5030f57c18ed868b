#include "core/shelling/traces/marching.h"

#include <gtest/gtest.h>

#include "core/support/indices.h"
#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

const Tolerances kTolerances(1);

Sheet pipe(const Vec3& axis, double radius) {
  return sheetOf(Analytic::cylinder(Frame::along({}, axis), radius), {{0, -20}, {2 * kPi, 20}});
}

std::optional<Trace> followedFrom(const Vec3& start, const std::vector<Sheet>& sheets) {
  const Marcher marcher(sheets, {0, 1}, {}, kTolerances);
  const std::optional<Crossing> seed = marcher.seedFrom(start, {}, 5);
  return seed ? marcher.follow(*seed) : std::nullopt;
}

TEST(Marching, ClosesTheLoopInWhichTwoPipesMeet) {
  const Trace trace = followedFrom({4.5, 0.3, 3.2}, {pipe({0, 0, 1}, 5), pipe({1, 0, 0}, 3)}).value_or(Trace());
  ASSERT_EQ(trace.sides.size(), 2);
  EXPECT_TRUE(trace.isLoop());
  for (int i = 0; i < 500; ++i) {
    const Vec3 p = trace.path.curve()->point(trace.path.last() * i / 500);
    EXPECT_NEAR(std::hypot(p.x, p.y), 5, 4 * kTolerances.fit);
    EXPECT_NEAR(std::hypot(p.y, p.z), 3, 4 * kTolerances.fit);
  }
}

// Ramanujan's second formula gives the perimeter of this ellipse to nine digits.
TEST(Marching, FindsTheWholeEllipseOfASlantedCut) {
  const Sheet slanted = sheetOf(Analytic::plane(Frame::along({}, {0.6, 0, 0.8})), {{-20, -20}, {20, 20}});
  const Trace trace = followedFrom({0, 4.2, 0.1}, {pipe({0, 0, 1}, 4), slanted}).value_or(Trace());
  ASSERT_EQ(trace.sides.size(), 2);
  const double a = 4 / 0.8, b = 4, h = std::pow((a - b) / (a + b), 2);
  double length = 0;
  const auto at = [&](int i) { return trace.path.curve()->point(trace.path.last() * i / 5000); };
  for (int i = 0; i < 5000; ++i) length += distance(at(i), at(i + 1));
  EXPECT_NEAR(length, kPi * (a + b) * (1 + 3 * h / (10 + std::sqrt(4 - 3 * h))), 1e-4);
}

TEST(Marching, GivesACurveItsLengthForParameter) {
  const Trace trace = followedFrom({4.5, 0.3, 3.2}, {pipe({0, 0, 1}, 5), pipe({1, 0, 0}, 3)}).value_or(Trace());
  ASSERT_EQ(trace.sides.size(), 2);
  for (int i = 0; i < 499; ++i) EXPECT_NEAR(norm(trace.path.curve()->jet(trace.path.last() * i / 499).d1), 1, 2e-5);
}

TEST(Marching, StopsAtTheBorderOfASheet) {
  const Sheet strip = sheetOf(Analytic::plane(Frame::along({}, {0, 0, 1}, {1, 0, 0})), {{0, -2}, {20, 2}});
  const Trace trace = followedFrom({4.2, 0.1, 0.1}, {pipe({0, 0, 1}, 4), strip}).value_or(Trace());
  ASSERT_EQ(trace.sides.size(), 2);
  EXPECT_FALSE(trace.isLoop());
  EXPECT_NEAR(std::abs(trace.path.points().front().y), 2, kTolerances.margin / 4);
  EXPECT_NEAR(trace.path.points().back().y, -trace.path.points().front().y, kTolerances.margin / 4);
}

TEST(Marching, FindsNothingBetweenSheetsThatOnlyTouch) {
  const Sheet tangent = sheetOf(Analytic::plane(Frame::along({4, 0, 0}, {1, 0, 0})), {{-20, -20}, {20, 20}});
  EXPECT_FALSE(followedFrom({4, 0.5, 1}, {pipe({0, 0, 1}, 4), tangent}));
}

}  // namespace
}  // namespace scallop::shelling
