#include "core/shelling/faces/slivers.h"

#include <gtest/gtest.h>

#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

// A face on sheet 0 tapers to the origin between y = 0 and y = x² / 1000. Gives the length for which its two
// neighbours meet.
double closedLength(const std::vector<Vec3>& marked) {
  const Sheet plane = sheetOf(Analytic::plane(Frame::along({}, {0, 0, 1}, {1, 0, 0})), {{-20, -20}, {20, 20}});
  Edge lower = lineBetween({0, 0, 0}, {10, 0, 0}, {0, 1}), upper = lineBetween({0, 0, 0}, {10, 0, 0}, {0, 2});
  upper.curve = fitSpline([](double x) { return Vec3{x, x * x / 1000, 0}; }, 0, 10, {1e-9, 1, false, {}});
  lower.uses = {{0, 1, true, 0, {}}, {1, 1, false, 0, {}}};
  upper.uses = {{0, 1, false, 0, {}}, {2, 1, true, 0, {}}};
  Wireframe wireframe{{{{0, 0, 0}}, {{10, 0, 0}}, {{10, 0.1, 0}}}, {lower, upper}};
  closeSlivers(wireframe, {plane, plane, plane}, marked, Tolerances(1));
  double length = 0;
  for (const Edge& edge : wireframe.edges) {
    EXPECT_TRUE(edge.isPaired());
    if (edge.uses[0].sheet != 0 && edge.uses[1].sheet != 0) length += edge.length;
  }
  return length;
}

// The face is 0.36% of the wall wide at x = 1.9.
TEST(Slivers, TheNarrowEndOfATaperIsClosedOnlyWhereItIsMarked) {
  EXPECT_EQ(closedLength({}), 0);
  EXPECT_GT(closedLength({Vec3()}), 1.5);
  EXPECT_LT(closedLength({Vec3()}), 1.9);
}

}  // namespace
}  // namespace scallop::shelling
