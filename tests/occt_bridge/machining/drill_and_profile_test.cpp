#include <gmock/gmock.h>

#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeCone.hxx>

#include "core/machining/toolpath/pass.h"
#include "core/support/indices.h"
#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/machining/milled_stock.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

using testing::Contains;
using testing::HasSubstr;

constexpr Tool drillOf(double diameter) { return {ToolShape::drill, diameter}; }
constexpr Tool flatOf(double diameter) { return {ToolShape::flat, diameter}; }

// The height of a drill's point.
double pointOf(double diameter) { return diameter / 2 * std::tan(31 * kDegree); }

DrillOptions drilling(const std::vector<Tool>& tools) {
  DrillOptions options;
  options.tools = tools;
  return options;
}

TEST(Drill, DrillsWhereADrillMatchesAndBoresWhereNoneDoes) {
  // Through a plate of 12, at X 8, 18, 28, 38, 48, 58 and 70: holes of 2, 5, 6, 6.05, 6.5, 8 and 11.
  const JobResult result =
      done(drill(fixture("holes.step"), drilling({drillOf(5), drillOf(6), drillOf(8), flatOf(4)})));
  EXPECT_EQ(result.drilledHoles, 4);
  EXPECT_EQ(result.boredHoles, 2);
  EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("2 mm at X 8 Y 10 (face 7)")));
  // The full width goes a twentieth of the diameter beyond the plate.
  EXPECT_NEAR(lowestCutAt(result.paths, {18, 10}), -pointOf(5) - 0.25, 1e-6);
  for (const auto& [x, diameter] : {std::pair(18.0, 5.0), std::pair(48.0, 6.5), std::pair(70.0, 11.0)}) {
    for (const double angle : {0.0, 2.0, 4.0}) {
      EXPECT_LE(lowestCutAt(result.paths, Vec2{x, 10} + turned({diameter / 2 - 0.01, 0}, angle)), 1e-6) << x;
      EXPECT_GE(lowestCutAt(result.paths, Vec2{x, 10} + turned({diameter / 2 + 0.01, 0}, angle)), 12) << x;
    }
    EXPECT_LE(lowestCutAt(result.paths, {x, 10}), 1e-6) << x;
  }
}

TEST(Drill, PecksNoDeeperThanAsked) {
  DrillOptions options = drilling({drillOf(4)});
  options.peck = 3;
  const ToolPath path = done(drill(cut(block(10, 10, 10), rod(2, 12, {5, 5, -1})), options)).paths.at(0);
  std::vector<double> ends;
  for (const Move& move : path.moves)
    if (move.kind == MoveKind::plunge) ends.push_back(move.to[2]);
  EXPECT_THAT(ends, testing::Pointwise(testing::DoubleNear(1e-6), {8.0, 5.0, 2.0, -1.0, -pointOf(4) - 0.2}));
}

TEST(Drill, StopsAtTheBottomOfABlindHole) {
  const TopoDS_Shape flatBottom = cut(block(20, 20, 10), rod(3, 9, {10, 10, 4}));
  const JobResult drilled = done(drill(flatBottom, drilling({drillOf(6)})));
  EXPECT_NEAR(lowestCutAt(drilled.paths, {10, 10}), 4, 0.002);
  EXPECT_THAT(drilled.warnings, Contains(HasSubstr("leaves a cone")));
  EXPECT_NEAR(lowestCutAt(done(drill(flatBottom, drilling({drillOf(6), flatOf(4)}))).paths, {12.9, 10}), 4, 1e-6);

  const gp_Ax2 down(gp_Pnt(10, 10, 4), gp_Dir(0, 0, -1));
  const JobResult pointed =
      done(drill(cut(flatBottom, BRepPrimAPI_MakeCone(down, 3, 0, pointOf(6)).Shape()), drilling({drillOf(6)})));
  EXPECT_NEAR(lowestCutAt(pointed.paths, {10, 10}), 4 - pointOf(6), 0.01);
  EXPECT_THAT(pointed.warnings, testing::IsEmpty());
}

TEST(Drill, FindsHolesByTheirShapeAndOnlyWholeOnes) {
  // A hole, a notch in the edge, a hole from below, and one across.
  TopoDS_Shape part = cut(cut(block(40, 20, 10), rod(2, 12, {8, 10, -1})), rod(2, 12, {16, 1, -1}));
  part = cut(cut(part, rod(2, 6, {24, 10, -1})), rod(2, 22, {32, -1, 5}, {0, 1, 0}));
  for (const TopoDS_Shape& shape : {part, BRepBuilderAPI_NurbsConvert(part).Shape()}) {
    const JobResult result = done(drill(shape, drilling({drillOf(4)})));
    EXPECT_EQ(result.drilledHoles, 1);
    EXPECT_LT(lowestCutAt(result.paths, {8, 10}), 0);
  }
}

TEST(Drill, KeepsToChosenHolesAndRefusesWhatItCannotMake) {
  const TopoDS_Shape plate = fixture("holes.step");
  const auto whyNot = [&](const DrillOptions& options) {
    return drill(plate, options).failure.value_or(Failure()).message;
  };
  DrillOptions options = drilling({drillOf(6)});
  options.faces = query::facesNumbered(plate, {9});
  EXPECT_EQ(done(drill(plate, options)).drilledHoles, 1);
  options.faces = query::facesNumbered(plate, {3});
  EXPECT_THAT(whyNot(options), HasSubstr("not the wall of an upright round hole"));
  // Too wide for one hole by 0.02, and too narrow for the next.
  EXPECT_THAT(whyNot(drilling({drillOf(5.02)})), HasSubstr("make none of the holes"));
  EXPECT_THAT(whyNot(drilling({{ToolShape::drill, 5, 0, 12}})), HasSubstr("make none of the holes"));
}

// The window is from 15,15 to 105,65 in a plate of 120 x 80 x 6.
class Profile : public testing::Test {
 protected:
  Profile() {
    options.tools = {flatOf(6)};
    options.stock = boxStock({-15, -15, 0}, {135, 95, 6});
  }

  TopoDS_Shape plate = fixture("window.step");
  ProfileOptions options;
};

TEST_F(Profile, TabsHaveTheirWidthAndHeight) {
  options.tabCount = 3;
  options.tabWidth = 8;
  options.tabHeight = 1.5;
  const JobResult result = done(profile(plate, options));
  EXPECT_EQ(result.tabs, 6);
  // Along the middle of the cut, a tab's top is as long as asked.
  double atTop = 0, through = 0;
  for (const auto& [from, to] : {std::pair(Vec2{0, -3}, Vec2{120, -3}), std::pair(Vec2{0, 83}, Vec2{120, 83}),
                                 std::pair(Vec2{-3, 0}, Vec2{-3, 80}), std::pair(Vec2{123, 0}, Vec2{123, 80})}) {
    const int count = static_cast<int>(distance(from, to) * 4);
    for (int i = 0; i < count; ++i) {
      const double height = lowestCutAt(result.paths, lerp(from, to, (i + 0.5) / count));
      EXPECT_LE(height, 1.5 + 1e-6);
      if (height > 1.5 - 1e-6) atTop += 0.25;
      if (height < 1e-6) through += 0.25;
    }
  }
  EXPECT_NEAR(atTop, 3 * 8, 3 * 0.25);
  // Each has a ramp of twice its height behind it.
  EXPECT_NEAR(through, 400 - 3 * (8 + 3), 3 * 0.25);
}

TEST_F(Profile, CutsTheWindowFirstAndLeavesTheRestOfTheSheet) {
  const JobResult result = done(profile(plate, options));
  const ToolPath& path = result.paths.at(0);
  EXPECT_LT(totalsOf(path).minutes, 10);
  EXPECT_LE(greatestSection(result.paths, {{-15, -15, 0}, {135, 95, 6}}, ToolShape::flat, 0.3), 0.6);
  const Box2 outline{{0, 0}, {120, 80}};
  bool hasLeftWindow = false;
  for (const Move& move : path.moves) {
    const bool isInWindow = outline.contains(flat(toolpath::vecOf(move.to)));
    EXPECT_FALSE(isInWindow && hasLeftWindow);
    hasLeftWindow = hasLeftWindow || !isInWindow;
  }
  EXPECT_TRUE(hasLeftWindow);
  for (const Vec2 p : {Vec2{60, 40}, Vec2{-11, 40}, Vec2{60, 91}, Vec2{0.01, 40}, Vec2{14.99, 40}})
    EXPECT_GE(lowestCutAt(result.paths, p), 6);
}

TEST_F(Profile, LeadsAreTangent) {
  const ToolPath path = done(profile(plate, options)).paths.at(0);
  const auto headingOf = [&](int move, double share) {
    const toolpath::Segment segment = toolpath::segmentOf(path.moves[move]);
    const Vec3 from = toolpath::startOf(path, move);
    return flat(segment.at(from, share + 1e-7) - segment.at(from, share - 1e-7));
  };
  int leads = 0;
  for (int i = 1; i < countOf(path.moves); ++i) {
    const auto isLead = [&](int move) { return path.moves[move].kind != MoveKind::cut && path.moves[move].sweep > 0; };
    if (!(isLead(i - 1) && path.moves[i].kind == MoveKind::cut) &&
        !(isLead(i) && path.moves[i - 1].kind == MoveKind::cut))
      continue;
    EXPECT_NEAR(turnBetween(headingOf(i - 1, 1), headingOf(i, 0)), 0, 1e-3) << i;
    ++leads;
  }
  // In and out, on three levels of two loops.
  EXPECT_EQ(leads, 12);
}

TEST_F(Profile, MillsSmallWasteAwayAndNamesWindowsThatAreTooSmall) {
  const TopoDS_Shape part = cut(cut(block(120, 80, 6), rod(9, 8, {30, 40, -1})), rod(2, 8, {90, 40, -1}));
  const JobResult result = done(profile(part, options));
  for (const double x : {30.0, 32.5, 38.9}) EXPECT_NEAR(lowestCutAt(result.paths, {x, 40}), 0, 1e-6) << x;
  EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("stay solid: X 90 Y 40")));
}

TEST_F(Profile, TabsThatWereAskedForNeedASheet) {
  options.stock = {};
  EXPECT_THAT(done(profile(plate, options)).warnings, Contains(HasSubstr("the part must be held some other way")));
  options.tabCount = 4;
  EXPECT_THAT(profile(plate, options).failure.value_or(Failure()).message, HasSubstr("give a larger stock"));
}

}  // namespace
}  // namespace scallop::test
