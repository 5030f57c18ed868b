#include <gmock/gmock.h>
#include <scallop/contour.h>
#include <scallop/pocket.h>
#include <scallop/raster.h>
#include <scallop/verify.h>

#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeWedge.hxx>

#include <random>

#include "core/machining/toolpath/pass.h"
#include "core/support/indices.h"
#include "tests/occt_bridge/machining/milled_stock.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr Tool flatOf(double diameter) { return {ToolShape::flat, diameter}; }
constexpr Tool ballOf(double diameter) { return {ToolShape::ball, diameter}; }

// A block of 60 x 40 x 25, with a pocket from 10,10 to 50,30 whose floor is at 5.
TopoDS_Shape deepPocket() { return cut(block(60, 40, 25), block(40, 20, 30, {10, 10, 5})); }
constexpr Box3 kDeepBlock{{0, 0, 0}, {60, 40, 25}};

TopoDS_Shape dome() { return BRepPrimAPI_MakeSphere(10, 0, kPi / 2).Shape(); }

MillOptions with(const std::vector<Tool>& tools) {
  MillOptions options;
  options.tools = tools;
  options.scallop = 0.05;
  return options;
}

std::vector<std::string> stagesOf(const JobResult& result) {
  std::vector<std::string> stages;
  stages.reserve(result.paths.size());
  for (const ToolPath& path : result.paths) stages.push_back("T" + std::to_string(path.tool.number) + " " + path.name);
  return stages;
}

double lowestOf(const std::vector<ToolPath>& paths) {
  double lowest = kInfinity;
  for (const ToolPath& path : paths)
    for (const Move& move : path.moves) lowest = std::min(lowest, move.to[2]);
  return lowest;
}

TEST(Mill, ASmallerToolCutsOnlyTheCornersThatALargerOneLeft) {
  const JobResult result = done(mill(deepPocket(), with({flatOf(4), flatOf(10)})));
  EXPECT_THAT(stagesOf(result), ElementsAre("T2 rough", "T2 floors and walls", "T1 rest", "T1 floors and walls"));
  // The large tool leaves a square of 5 at each corner, less a quarter disc. The small one is within 2 of that.
  for (const Move& move : result.paths[2].moves) {
    const double fromSides = std::min(move.to[0] - 10, 50 - move.to[0]);
    EXPECT_TRUE(move.kind != MoveKind::cut || fromSides < 5 + 2 + 1) << move.to[0];
  }
  // On the diagonal, a tool of radius r reaches to within r (1 - sqrt(1/2)) of both walls: 0.586 for the small one.
  for (const Vec2 p : {Vec2{30, 20}, Vec2{30, 10.02}, Vec2{49.98, 20}, Vec2{10.61, 10.61}, Vec2{49.39, 29.39}})
    EXPECT_NEAR(lowestCutAt(result.paths, p), 5, 1e-6) << p.x << " " << p.y;
  for (const Vec2 p : {Vec2{30, 9.99}, Vec2{50.01, 20}, Vec2{10.56, 10.56}})
    EXPECT_GE(lowestCutAt(result.paths, p), 25);
}

TEST(Mill, RoughingLeavesASkinForFinishing) {
  const JobResult result = done(mill(deepPocket(), with({flatOf(10)})));
  // A fortieth of the diameter.
  EXPECT_NEAR(lowestCutAt({result.paths[0]}, {30, 20}), 5.25, 1e-6);
  EXPECT_GE(lowestCutAt({result.paths[0]}, {30, 10.23}), 25);
}

TEST(Mill, NamesWhatIsLeftAndTheToolThatWouldTakeIt) {
  const JobResult result = done(mill(cut(deepPocket(), rod(1.75, 9, {4, 20, 20})), with({flatOf(6)})));
  ASSERT_EQ(result.leftovers.size(), 5U);
  double corners = 0;
  for (const Leftover& leftover : result.leftovers) {
    ASSERT_TRUE(leftover.tool);
    if (leftover.point[0] > 6) {
      corners += leftover.area;
      EXPECT_NEAR(leftover.thickness, 20, 1e-4);
    } else {
      EXPECT_NEAR(leftover.area, kPi * 1.75 * 1.75, 1.5);
      EXPECT_EQ(nameOf(leftover.tool.value_or(Tool())), "flat:3");
    }
  }
  EXPECT_NEAR(corners, (4 - kPi) * 9, 2.5);
  EXPECT_THAT(result.warnings, Contains(HasSubstr("flat:3 would take most of it")));
}

TEST(Mill, NoToolIsOverloadedAndSlotsGetALowerFeed) {
  // The ball meets corners that are 20 deep, and a slot that the flat tool cannot enter.
  const TopoDS_Shape part = cut(deepPocket(), block(12, 7, 30, {-1, 16, 12}));
  const JobResult result = done(mill(part, with({flatOf(10), ballOf(6)})));
  EXPECT_LE(greatestSection(result.paths, kDeepBlock, ToolShape::flat, 0.3), 0.6);
  EXPECT_LE(greatestSection(result.paths, kDeepBlock, ToolShape::ball, 0.3), 0.3);
  EXPECT_NEAR(lowestCutAt(result.paths, {5, 19.5}), 12, 0.06);
  std::vector<double> feeds;
  for (const ToolPath& path : result.paths) {
    for (int i = 0; i < countOf(path.moves); ++i) {
      const Vec3 way = toolpath::vecOf(path.moves[i].to) - toolpath::startOf(path, i);
      feeds.push_back(feedOf(path, i));
      EXPECT_TRUE(path.moves[i].sweep != 0 || -way.z <= norm(flat(way)) || feeds.back() <= 300);
    }
  }
  EXPECT_THAT(feeds, Contains(700));
}

TEST(Mill, FinishesADomeFromTheTopDown) {
  const JobResult result = done(mill(dome(), with({flatOf(6), ballOf(4)})));
  EXPECT_THAT(stagesOf(result), Contains("T2 steep slopes"));
  std::mt19937 random(1);
  std::uniform_real_distribution<double> share(0, 1);
  for (int i = 0; i < 40; ++i) {
    const double slope = 70 * kDegree * share(random);
    const double height = lowestCutAt(result.paths, turned({10 * std::sin(slope), 0}, 7 * share(random)));
    const double left = (height - 10 * std::cos(slope)) * std::cos(slope);
    EXPECT_GE(left, -0.01) << i;
    EXPECT_LE(left, 0.05 + 0.02) << i;
  }
}

TEST(Mill, FinishesAWallWhoseDraftIsNarrowerThanACell) {
  // It leans by 0.1 over its height of 10, and the cells are 0.3 wide.
  const TopoDS_Shape wedge = BRepPrimAPI_MakeWedge(gp_Ax2({0, 20, 0}, {0, -1, 0}, {1, 0, 0}), 20, 10, 20, 19.9).Shape();
  MillOptions options = with({ballOf(6), flatOf(10)});
  options.stock = boxStock({0, 0, 0}, {23, 20, 10});
  VerifyOptions check;
  check.tools = options.tools;
  check.stock = options.stock;
  check.slope = 89.9;
  check.scallop = 0.05;
  const VerifyResult found = verify(wedge, programOf(done(mill(wedge, options)).paths), check);
  EXPECT_GT(found.dueArea, 20 * 19.9 + 20 * 6);
  // Under the ball's reach, the flat tool leaves a step of 0.03 at most.
  EXPECT_LE(found.highestCusp, 0.06);
}

TEST(Mill, TheGaussMapChoosesBetweenContoursAndRasters) {
  const auto stagesForCone = [](double height) {
    return stagesOf(done(mill(BRepPrimAPI_MakeCone(10, 5, height).Shape(), with({flatOf(6), ballOf(4)}))));
  };
  EXPECT_THAT(stagesForCone(2),
              testing::AllOf(Contains("T2 gentle slopes"), testing::Not(Contains("T2 steep slopes"))));
  EXPECT_THAT(stagesForCone(10), Contains("T2 steep slopes"));
}

TEST(Mill, FacesThenDrillsThenRoughs) {
  MillOptions options = with({flatOf(10), {ToolShape::drill, 5}});
  options.stock = boxStock({-2, -2, 0}, {62, 42, 28});
  const JobResult result = done(mill(cut(deepPocket(), rod(2.5, 30, {5, 5, -1})), options));
  EXPECT_THAT(stagesOf(result), ElementsAre("T1 face", "T2 drill", "T1 rough", "T1 floors and walls"));
  EXPECT_NEAR(lowestCutAt(result.paths, {55, 35}), 25, 1e-6);
  EXPECT_NEAR(lowestCutAt(result.paths, {-0.02, 20}), 0, 1e-6);
  EXPECT_LT(lowestCutAt(result.paths, {7.49, 5}), 0);
  EXPECT_EQ(result.paths[0].start[2], 28 + 5);
}

TEST(Mill, ABullNoseLeavesItsCornerAtTheFootOfAWall) {
  const Tool bull{ToolShape::bull, 8, 2};
  const JobResult result = done(mill(deepPocket(), with({bull})));
  for (const double fromWall : {0.2, 1.0, 1.9})
    EXPECT_NEAR(lowestCutAt(result.paths, {30, 10 + fromWall}), 7 - std::sqrt(4 - std::pow(2 - fromWall, 2)), 0.01);
  for (int y = 0; y <= 32; ++y) EXPECT_NEAR(lowestCutAt(result.paths, {27, 12 + y / 2.0}), 5, 1e-3) << y;

  const JobResult both = done(mill(deepPocket(), with({flatOf(8), bull})));
  EXPECT_EQ(both.paths.front().tool.shape, ToolShape::bull);
  EXPECT_NEAR(lowestCutAt(both.paths, {30, 10.2}), 5, 1e-6);
}

TEST(Mill, AHolderStaysOutOfThePart) {
  // It is wider than the pocket, so it stays half a millimetre above the top: the tip cannot pass 25.5 - 12.
  Tool tool = flatOf(6);
  tool.holderDiameter = 24;
  tool.holderHeight = 12;
  const JobResult result = done(mill(deepPocket(), with({tool})));
  EXPECT_GE(lowestOf(result.paths), 13.5);
  EXPECT_LT(lowestOf(result.paths), 13.5 + 3);
  EXPECT_THAT(result.warnings, Contains(HasSubstr("a longer flat:6 would take")));

  // A narrow one goes into the pocket, and so the tool reaches the floor in the middle but not at the walls.
  tool.holderDiameter = 10;
  const JobResult narrow = done(mill(deepPocket(), with({tool})));
  EXPECT_NEAR(lowestCutAt(narrow.paths, {30, 20}), 5, 1e-6);
  EXPECT_GE(lowestCutAt(narrow.paths, {30, 11}), 13.5);
}

TEST(Mill, NoCutIsDeeperThanTheFlutes) {
  Tool tool = flatOf(10);
  tool.fluteLength = 4;
  const JobResult result = done(mill(deepPocket(), with({tool})));
  std::vector<double> heights{25};
  for (const Move& move : result.paths.back().moves)
    if (move.kind == MoveKind::cut && std::abs(move.to[1] - 15) < 0.01) heights.push_back(move.to[2]);
  sortUnique(heights);
  EXPECT_EQ(heights.front(), 5);
  for (size_t i = 1; i < heights.size(); ++i) EXPECT_LE(heights[i] - heights[i - 1], 4);
}

TEST(Mill, StartsFromARoundBar) {
  MillOptions options = with({flatOf(6)});
  options.stock.shape = rod(15, 8);
  const JobResult result = done(mill(block(16, 16, 8, {-8, -8, 0}), options));
  EXPECT_NEAR(lowestCutAt(result.paths, {14.9, 0}), 0, 1e-6);
  EXPECT_NEAR(lowestCutAt(result.paths, {8.02, 7}), 0, 1e-6);
  // The corner of its box is in the air.
  EXPECT_GE(lowestCutAt(result.paths, {18, 18}), 8);

  options.stock.shape = rod(10, 8);
  const JobResult tooSmall = mill(block(16, 16, 8, {-8, -8, 0}), options);
  EXPECT_THAT(tooSmall.failure.value_or(Failure()).message, HasSubstr("the stock does not hold the part"));
}

TEST(Mill, TabsHoldThePartToAFrame) {
  MillOptions options = with({flatOf(6), flatOf(3)});
  options.stock = boxStock({-15, -15, 0}, {55, 45, 6});
  options.tabs.count = 4;
  const JobResult result = done(mill(block(40, 30, 6), options));
  EXPECT_EQ(result.tabs, 4);
  double held = 0;
  for (const auto& [from, to] : {std::pair(Vec2{0, -2}, Vec2{40, -2}), std::pair(Vec2{0, 32}, Vec2{40, 32}),
                                 std::pair(Vec2{-2, 0}, Vec2{-2, 30}), std::pair(Vec2{42, 0}, Vec2{42, 30})}) {
    for (int i = 0; i < 100; ++i) {
      const double height = lowestCutAt(result.paths, lerp(from, to, (i + 0.5) / 100));
      EXPECT_LE(height, 2 + 1e-6);
      if (height > 1) held += distance(from, to) / 100;
    }
  }
  EXPECT_NEAR(held, 4 * 5, 1.6);
  for (int x = -14; x < 55; x += 2) EXPECT_GE(lowestCutAt(result.paths, {1.0 * x, -13}), 6);
}

TEST(Mill, StaysDownInAPocketOfSeveralWideParts) {
  const TopoDS_Shape dumbbell = fixture("dumbbell.step");
  EXPECT_EQ(totalsOf(done(mill(dumbbell, with({flatOf(6)}))).paths.front()).retractions, 0);
  PocketOptions options;
  options.machining.tool = flatOf(6);
  const MachiningResult pocketed = pocket(dumbbell, options);
  EXPECT_GT(pocketed.paths, 20);
  EXPECT_EQ(totalsOf(pocketed.path).retractions, 0);
}

TEST(Mill, RandomPartsAreFinishedAndNeverGouged) {
  std::mt19937 random(5);
  const auto between = [&](double low, double high) { return std::uniform_real_distribution<>(low, high)(random); };
  for (int i = 0; i < 3; ++i) {
    TopoDS_Shape part = block(30, 24, 8);
    part = cut(part, block(between(8, 20), between(8, 16), 9, {between(-4, 12), between(-4, 10), between(1, 6)}));
    part = cut(part, rod(between(2, 5), 12, {between(5, 25), between(5, 19), between(-2, 4)}));
    part = cut(part, BRepPrimAPI_MakeSphere(gp_Pnt(between(8, 22), between(8, 16), 11), between(5, 8)).Shape());
    MillOptions options = with({flatOf(between(4, 7)), flatOf(between(2, 3)), ballOf(between(2, 4))});
    options.machining.setup.origin = {between(-9, 9), between(-9, 9), 8};
    VerifyOptions check;
    check.tools = options.tools;
    check.setup = options.machining.setup;
    check.scallop = 0.08;
    const VerifyResult found = verify(part, programOf(done(mill(part, options)).paths), check);
    EXPECT_LE(found.depth, 0.01) << i;
    EXPECT_GT(found.dueArea, 600) << i;
    EXPECT_LE(found.uncutArea, found.dueArea / 1000) << i;
    EXPECT_THAT(found.rapidsInStock, IsEmpty()) << i;
    EXPECT_THAT(found.overloads, IsEmpty()) << i;
  }
}

TEST(Mill, RefusesWhatCannotBeDone) {
  const auto whyNot = [](const MillOptions& options) {
    const JobResult result = mill(deepPocket(), options);
    EXPECT_THAT(result.paths, IsEmpty());
    return result.failure.value_or(Failure()).message;
  };
  EXPECT_THAT(whyNot(with({})), HasSubstr("there is no tool"));
  EXPECT_THAT(whyNot(with({flatOf(30)})), HasSubstr("flat:16 would take most of it"));
  EXPECT_THAT(whyNot(with({{ToolShape::drill, 5}})), HasSubstr("nothing would be cut"));
  EXPECT_THAT(whyNot(with({{ToolShape::bull, 6, 3}})), HasSubstr("corner radius"));
  MillOptions options = with({flatOf(6), flatOf(4)});
  options.tools[0].number = 2;
  EXPECT_THAT(whyNot(options), HasSubstr("two tools have the number 2"));
  options = with({flatOf(6)});
  options.tabs.count = 4;
  EXPECT_THAT(whyNot(options), HasSubstr("give a larger stock"));
  options.stock = boxStock({0, 0, 0}, {60, 40, 24});
  EXPECT_THAT(whyNot(options), HasSubstr("the stock does not hold the part"));
}

TEST(Stock, PocketContourAndRasterStartFromWhatEarlierProgramsLeft) {
  const TopoDS_Shape part = deepPocket();
  PocketOptions first;
  first.machining.tool = flatOf(10);
  const ToolPath roughing = pocket(part, first).path;
  const Stock left{{}, {}, {{programOf({roughing}), {flatOf(10)}}}};

  PocketOptions rest;
  rest.machining.tool = flatOf(4);
  const double fromWhole = totalsOf(pocket(part, rest).path).minutes;
  rest.stock = left;
  const ToolPath corners = pocket(part, rest).path;
  EXPECT_LT(totalsOf(corners).minutes, fromWhole / 5);
  EXPECT_NEAR(lowestCutAt({corners}, {10.61, 10.61}), 5, 1e-6);

  RasterOptions rastering;
  rastering.machining.tool = ballOf(6);
  rastering.scallop = 0.05;
  rastering.stock = left;
  ContourOptions contouring;
  contouring.machining = rastering.machining;
  contouring.scallop = 0.05;
  contouring.stock = left;
  for (const ToolPath& path : {raster(part, rastering).path, contour(part, contouring).path}) {
    EXPECT_LT(totalsOf(path).minutes, 3);
    EXPECT_LT(lowestCutAt({path}, {11.2, 11.2}), 9);
    EXPECT_LE(greatestSection({roughing, path}, kDeepBlock, ToolShape::ball, 0.3), 0.3);
  }

  rest.machining.tool = flatOf(10);
  EXPECT_THAT(pocket(part, rest).failure.value_or(Failure()).message, HasSubstr("no stock is left"));
}

TEST(Stock, AFinishingToolsHolderMustClearThePart) {
  RasterOptions options;
  options.machining.tool = {ToolShape::ball, 6, 0, 0, 12, 19};
  options.stepover = 3;
  EXPECT_THAT(raster(deepPocket(), options).failure.value_or(Failure()).message, HasSubstr("holder would hit"));
  // Beside the block, the tip goes down to its bottom.
  options.machining.tool.holderHeight = 26;
  EXPECT_FALSE(raster(deepPocket(), options).failure);
}

TEST(Stock, OriginsAreFoundOnTheMachine) {
  const TopoDS_Shape part = block(60, 40, 25);
  const Stock stock = boxStock({-1, -2, -3}, {64, 45, 31});
  EXPECT_THAT(originAt({}, part, stock).origin, testing::Pointwise(testing::DoubleNear(1e-6), {-1, -2, 31}));
  // Turned over about X, the least Y on the machine is the part's greatest.
  EXPECT_THAT(originAt({}, part, stock, {0, 0, -1}).origin,
              testing::Pointwise(testing::DoubleNear(1e-6), {-1, 45, -3}));
  EXPECT_THAT(originAt({Landmark::Body::part, Landmark::Height::bottom, Landmark::Place::centre}, part, stock).origin,
              testing::Pointwise(testing::DoubleNear(1e-6), {30, 20, 0}));
}

TEST(VerifyTools, ABullNoseAndADrillGougeByTheirOwnShapes) {
  const auto depthOf = [](const TopoDS_Shape& part, const Tool& tool, const std::string& move) {
    VerifyOptions options;
    options.tool = tool;
    return verify(part, "G21 G90 S1000 M3\n" + move + "\nM2\n", options).depth;
  };
  // The centre of the corner is at X -1 and Z 11, and so sqrt(2) from the block's edge, where it needs 2.
  EXPECT_NEAR(depthOf(block(10, 10, 10), {ToolShape::bull, 8, 2}, "G0 X-3 Y5 Z20\nG1 Z9 F100"), 2 - std::sqrt(2),
              0.002);
  // The point rests on the rim of a hole of radius 2 when its tip is 2 tan 31 below it. This goes 1 further.
  const std::string plunge = "G0 X5 Y5 Z20\nG1 Z" + std::to_string(9 - 2 * std::tan(31 * kDegree)) + " F100";
  EXPECT_NEAR(depthOf(cut(block(10, 10, 10), rod(2, 12, {5, 5, -1})), {ToolShape::drill, 9}, plunge),
              std::cos(31 * kDegree), 0.004);
}

TEST(VerifyTools, FollowsToolChangesAndReportsHolderHits) {
  VerifyOptions options;
  options.tools = {flatOf(10), {ToolShape::flat, 4, 0, 0, 16, 2}};
  // The small tool fits where the large one would gouge. Its holder meets the top once the tip is under 23.
  const std::string program =
      "G21 G90 S1000 M3\nT2 M6\nM3\nG0 X13 Y20 Z30\nG1 Z23.1 F100\nG1 Z22.9\nG0 Z30\nT1 M6\nM3\n";
  const VerifyResult small = verify(deepPocket(), program + "M2\n", options);
  EXPECT_FALSE(small.gouges);
  EXPECT_THAT(small.holderHits, ElementsAre(6, 7));
  const VerifyResult large = verify(deepPocket(), program + "G1 Z24\nM2\n", options);
  EXPECT_NEAR(large.depth, 1, 1e-4);
  EXPECT_EQ(large.depthLine, 10);
  EXPECT_THAT(verify(deepPocket(), program + "T7 M6\nG0 X0\nM2\n", options).failure.value_or(Failure()).message,
              HasSubstr("line 11 uses T7"));
}

TEST(SetupSheet, KeepsNamesAsText) {
  JobResult result = done(mill(deepPocket(), with({flatOf(10)})));
  result.warnings.emplace_back("<img src=x>");
  const std::string sheet = setupSheetOf(result, "<script>a & \"b\"</script>");
  EXPECT_THAT(sheet, testing::AllOf(HasSubstr("&#60;script&#62;a &#38; &#34;b&#34;"), HasSubstr("flat:10"),
                                    HasSubstr("60 by 40 by 25 mm"), HasSubstr("base64,iVBORw0KGgo")));
  EXPECT_THAT(sheet, testing::Not(testing::AnyOf(HasSubstr("<script"), HasSubstr("<img src=x"))));
}

}  // namespace
}  // namespace scallop::test
