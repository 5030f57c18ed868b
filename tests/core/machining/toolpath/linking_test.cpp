#include "core/machining/toolpath/linking.h"

#include <gtest/gtest.h>

#include "core/machining/toolpath/ordering.h"
#include "core/machining/toolpath/setup_frame.h"

namespace scallop::toolpath {
namespace {

Pass row(double y, double from = 0, double to = 10) { return Pass::through({{from, y, 0}, {to, y, 0}}); }

TEST(Ordering, RowsZigzagOnlyIfTheyMay) {
  const std::vector<Pass> rows{row(0), row(3), row(1), row(2)};
  const std::vector<Pass> zigzag = orderedByNearness(rows, Reversal::allowed);
  for (int i = 0; i < 4; ++i) EXPECT_EQ(distance(zigzag[i].start, {i % 2 * 10.0, 1.0 * i, 0}), 0);
  for (const Pass& pass : orderedByNearness(rows, Reversal::forbidden)) EXPECT_EQ(pass.start.x, 0);
}

TEST(Ordering, ALoopIsEnteredAtItsNearestCornerAndKeepsItsSense) {
  const Pass square = Pass::through({{20, 5, 0}, {12, 5, 0}, {12, 0, 0}, {20, 0, 0}, {20, 5, 0}});
  const Pass entered = orderedByNearness({row(0), square}, Reversal::allowed)[1];
  EXPECT_EQ(distance(entered.start, {12, 0, 0}), 0);
  EXPECT_EQ(distance(entered.segments[0].to, {20, 0, 0}), 0);
  EXPECT_TRUE(entered.isClosed());
}

TEST(Ordering, OneSideOfAnIslandIsFinishedFirstAndNoLayerIsSkipped) {
  Stack stack{{row(0, 0, 30)}};
  for (int y = 1; y <= 4; ++y) stack.push_back({row(y, 0, 10), row(y, 20, 30)});
  stack.push_back({row(5, 0, 30)});
  std::string order;
  for (const Pass& pass : orderedInLayers({stack}, Reversal::allowed, 3)) {
    const double middle = (pass.start.x + pass.end().x) / 2;
    order += (middle < 15 ? "L" : middle > 15 ? "R" : "") + std::to_string(std::lround(pass.start.y)) + " ";
  }
  EXPECT_EQ(order, "0 R1 R2 R3 R4 L1 L2 L3 L4 5 ");
}

TEST(Linking, StaysDownOnlyWhereTheCallerAllows) {
  MachiningOptions options;
  options.feeds = {600, 60, 1000};
  const auto nearOnly = [](const Vec3& from, const Vec3& to) {
    return distance(from, to) < 2 ? std::optional(Pass::through({from, to})) : std::nullopt;
  };
  const ToolPath path = linked({row(0), row(1, 10, 0), row(5)}, options, {8, 2, kInfinity, nearOnly});
  // Twice: 5 down at speed, 3 plunged and 8 up; and once 4 across.
  const PathTotals totals = totalsOf(path, 3000);
  EXPECT_EQ(totals.retractions, 1);
  EXPECT_DOUBLE_EQ(totals.cutLength, 30);
  EXPECT_DOUBLE_EQ(totals.feedLength, 37);
  EXPECT_DOUBLE_EQ(totals.rapidLength, 30);
  EXPECT_DOUBLE_EQ(totals.minutes, 31.0 / 600 + 6.0 / 60 + 30.0 / 3000);
  EXPECT_EQ(path.start[2], 8);
  EXPECT_EQ(path.moves.back().to[2], 8);
}

TEST(Linking, PlungesNoFartherThanTheApproach) {
  const auto plungedWith = [](double approach) {
    const PathTotals totals = totalsOf(linked({row(0), row(5)}, {}, {30, 20, approach}));
    return (totals.feedLength - totals.cutLength) / 2;
  };
  EXPECT_DOUBLE_EQ(plungedWith(1.5), 1.5);
  EXPECT_DOUBLE_EQ(plungedWith(25), 21);
}

TEST(SetupFrame, TurnsTheShortestWayAndNeverMirrors) {
  EXPECT_NEAR(distance(SetupFrame({{0, 1, 0}, {1, 2, 3}}).pointInProgram({2, 4, 6}), {1, -3, 2}), 0, 1e-12);
  EXPECT_NEAR(distance(SetupFrame({{0, 0, -1}, {}}).pointInProgram({1, 2, 3}), {1, -2, -3}), 0, 1e-12);
  const SetupFrame frame({{1, -2, 2}, {5, 6, 7}});
  EXPECT_NEAR(distance(cross(frame.x, frame.y), Vec3{1, -2, 2} / 3), 0, 1e-12);
  EXPECT_NEAR(distance(frame.pointInPart(frame.pointInProgram({3, 1, 4})), {3, 1, 4}), 0, 1e-12);
}

}  // namespace
}  // namespace scallop::toolpath
