#include "core/shelling/traces/intersections.h"

#include <gtest/gtest.h>

#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

const Tolerances kTolerances(1);

// The turns are much nearer to each other than the flank is wide.
TEST(Intersections, APlaneCutsEachTurnOfAThread) {
  const std::vector<Sheet> sheets{
      sheetOf(helicoid(4, 0.2), {{0, 3}, {8 * kPi, 8}}),
      sheetOf(Analytic::plane(Frame::along({0.5, 0, 0}, {1, 0, 0}, {0, 1, 0})), {{-9, -9}, {9, 9}})};
  Memo<StoredTraces> memo;
  EXPECT_EQ(traceIntersections(sheets, {}, {}, {}, kTolerances, memo, {}).size(), 8);
}

TEST(Traces, TheSlackCoversAGapThatIsWidestBetweenSteps) {
  const Sheet plane = sheetOf(Analytic::plane(Frame::along({}, {0, 0, 1})), {{-9, -9}, {9, 9}});
  const auto wavy = [](double x) { return Vec3{x, 0, 0.001 + 0.004 * std::pow(std::sin(kPi * x), 2)}; };
  const SampledCurve path(fitSpline(wavy, 0, 4, {1e-7, 12, false, {}}), std::vector<double>{0, 1, 2, 3, 4});
  const Trace trace = makeTrace(Trace::Kind::joint, path, {{0, nullptr}}, {plane}, kTolerances);
  for (int i = 0; i <= 40; ++i) EXPECT_GT(trace.slackAt(i / 10.0), wavy(i / 10.0).z);
}

}  // namespace
}  // namespace scallop::shelling
