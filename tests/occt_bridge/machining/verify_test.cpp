#include <fmt/core.h>
#include <gmock/gmock.h>
#include <scallop/gcode.h>
#include <scallop/raster.h>
#include <scallop/verify.h>

#include <BRepPrimAPI_MakeSphere.hxx>

#include "tests/occt_bridge/machining/ball_models.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

VerifyResult simulate(const TopoDS_Shape& shape, const std::string& program, ToolShape tool) {
  VerifyOptions options;
  options.tool = {tool, 6};
  VerifyResult result = verify(shape, program, options);
  if (result.failure) throw std::runtime_error(result.failure->message);
  return result;
}

// Passes 1 apart over a block of 20 x 10 x 5. The cut at Y = n is on line 4n + 3.
std::string facing(int skipped, int lowered) {
  std::string program;
  for (int y = 0; y <= 10; ++y)
    program += fmt::format("G0 X-4 Y{} Z9\nG1 Z{}\n{}\nG0 Z9\n", y, y == lowered ? 4.95 : 5, y == skipped ? "" : "X24");
  return program;
}

// A block of 40 x 30 x 10 with a pocket from (10, 10) to (30, 20), whose floor is at Z = 4.
TopoDS_Shape pocketed() { return cut(block(40, 30, 10), block(20, 10, 7, {10, 10, 4})); }
constexpr const char* kPocketing = "G0 X13 Y13 Z15\nG1 Z4\nX27\nY17\nX13\nY13\n";

TEST(Verify, MeasuresTheCuspsOfASoundProgram) {
  const VerifyResult result = simulate(block(20, 10, 5), facing(-1, -1), ToolShape::ball);
  EXPECT_FALSE(result.gouges);
  EXPECT_EQ(result.depthLine, 0);
  EXPECT_NEAR(result.highestCusp, std::hypot(3, 0.5) - 3, 0.001);
  EXPECT_NEAR(result.cusp99, std::hypot(3, 0.495) - 3, 0.001);
  EXPECT_NEAR(result.dueArea, 200, 1e-6);
  EXPECT_EQ(result.uncutArea, 0);
  EXPECT_THAT(result.rapidsInStock, IsEmpty());
}

TEST(Verify, NamesTheLineOfOneLoweredPass) {
  for (const ToolShape tool : {ToolShape::ball, ToolShape::flat}) {
    const VerifyResult result = simulate(block(20, 10, 5), facing(-1, 4), tool);
    EXPECT_TRUE(result.gouges);
    EXPECT_NEAR(result.depth, 0.05, 1e-5);
    EXPECT_EQ(result.depthLine, 19);
  }
}

TEST(Verify, CatchesARasterLoweredByFiveHundredths) {
  RasterOptions options;
  options.machining.tool = {ToolShape::ball, 6};
  options.scallop = 0.1;
  ToolPath path = raster(domeOnPlate(), options).path;
  EXPECT_FALSE(simulate(domeOnPlate(), gcodeOf(path).program, ToolShape::ball).gouges);
  for (Move& move : path.moves) {
    move.to[2] -= 0.05;
    move.centre[2] -= 0.05;
  }
  const VerifyResult result = simulate(domeOnPlate(), gcodeOf(path).program, ToolShape::ball);
  EXPECT_TRUE(result.gouges);
  EXPECT_NEAR(result.depth, 0.05, 0.01);
}

TEST(Verify, CatchesASkippedPass) {
  const VerifyResult result = simulate(block(20, 10, 5), facing(6, -1), ToolShape::ball);
  EXPECT_FALSE(result.gouges);
  EXPECT_NEAR(result.highestCusp, std::hypot(3, 1) - 3, 0.003);
  EXPECT_NEAR(result.highestCuspPoint[1], 6, 0.02);
  EXPECT_NEAR(result.uncutArea, 20 * 2 * (1 - std::sqrt(3.11 * 3.11 - 9)), 0.4);
}

TEST(Verify, CatchesAnUncutDimpleThatTheBallWouldFill) {
  const TopoDS_Shape part = cut(block(20, 10, 5), BRepPrimAPI_MakeSphere(gp_Pnt(10, 5, 6.5), 3.01));
  const double cap = 2 * kPi * 3.01 * 1.51;
  EXPECT_NEAR(simulate(part, facing(-1, -1), ToolShape::ball).uncutArea, 0.9 * cap, 0.1 * cap);
}

TEST(Verify, CatchesARapidThroughThePart) {
  for (const ToolShape tool : {ToolShape::ball, ToolShape::flat}) {
    const VerifyResult result = simulate(block(20, 10, 5), facing(-1, -1) + "G0 X-9 Y5\nZ4\nX29\n", tool);
    EXPECT_TRUE(result.gouges);
    EXPECT_NEAR(result.depth, 1, 1e-5);
    EXPECT_EQ(result.depthLine, 47);
    EXPECT_THAT(result.rapidsInStock, ElementsAre(47));
  }
}

TEST(Verify, CatchesTheShankUnderAnOverhangAndTheBellyOfAnArc) {
  const TopoDS_Shape hook = prismOf({{0, 0}, {5, 0}, {5, 20}, {9, 20}, {9, 22}, {0, 22}}, 10);
  EXPECT_NEAR(simulate(hook, "G1 X11.8 Y-9 Z1\nY19", ToolShape::ball).depth, 0.2, 1e-6);
  EXPECT_NEAR(simulate(block(20, 10, 5), "G1 X5 Y5 Z9.9\nG18 G2 X15 I5", ToolShape::ball).depth, 0.1, 0.001);
}

TEST(Verify, AFlatToolClearsAPocketButForItsCorners) {
  const VerifyResult whole = simulate(pocketed(), kPocketing, ToolShape::flat);
  EXPECT_EQ(whole.depthLine, 0);
  EXPECT_EQ(whole.uncutArea, 0);
  EXPECT_NEAR(whole.dueArea, 40 * 30 - (4 - kPi) * 9, 4);
  // One slot along the pocket leaves a strip 4 wide, less its own round corners and those that cannot be reached.
  const VerifyResult half = simulate(pocketed(), "G0 X13 Y13 Z15\nG1 Z4\nX27", ToolShape::flat);
  EXPECT_NEAR(half.uncutArea, 20 * 4, 5);
  EXPECT_NEAR(simulate(pocketed(), std::string(kPocketing) + "X12.9", ToolShape::flat).depth, 0.1, 1e-5);
}

TEST(Verify, ARapidIsSafeOnlyWhereTheStockIsAlreadyGone) {
  const std::string rapids = "G0 X13 Y15 Z15\nZ5\nX27\nZ15\n";
  EXPECT_THAT(simulate(pocketed(), kPocketing + rapids, ToolShape::flat).rapidsInStock, IsEmpty());
  const VerifyResult early = simulate(pocketed(), rapids + kPocketing, ToolShape::flat);
  EXPECT_FALSE(early.gouges);
  EXPECT_THAT(early.rapidsInStock, ElementsAre(2, 3));
}

TEST(Verify, FindsTheGougesOfAnUnplacedStartACycleAndCompensation) {
  const TopoDS_Shape part = block(40, 30, 10, {0, 0, -10});
  EXPECT_NEAR(simulate(part, "G1 Z-2\nG1 X40\nG0 Z5\nG0 X0 Y0", ToolShape::flat).depth, 2, 1e-5);
  EXPECT_NEAR(simulate(part, "G0 X20 Y15 Z5\nG98 G81 Z-2.5 R1", ToolShape::flat).depth, 2.5, 1e-5);
  const auto along = [](const char* side) { return fmt::format("G0 X0 Y-20 Z-2\n{} D1 G1 Y-5\nY35", side); };
  EXPECT_FALSE(simulate(part, along("G41"), ToolShape::flat).gouges);
  EXPECT_TRUE(simulate(part, along("G42"), ToolShape::flat).gouges);
  EXPECT_THAT(simulate(part, "G0 Z-1\nX50 Y50", ToolShape::flat).warnings,
              ElementsAre(testing::HasSubstr("line 2: a rapid below the top")));
}

TEST(Verify, APeckGoesBackAtSpeedOnlyThroughWhatItHasCut) {
  EXPECT_THAT(simulate(pocketed(), "G0 X20 Y15 Z15\nG83 Z4 R11 Q2", ToolShape::flat).rapidsInStock, IsEmpty());
}

TEST(Verify, StockInAWindowIsUncut) {
  const TopoDS_Shape part = cut(block(40, 30, 10), block(20, 10, 10, {10, 10, 0}));
  const VerifyResult missed = simulate(part, "G0 X200 Y200 Z15\nG1 Z0", ToolShape::flat);
  // All of the window but its corners, to within a sample's radius along its outline.
  EXPECT_NEAR(missed.uncutArea, 20 * 10 - (4 - kPi) * 9, (36 + 6 * kPi) * std::sqrt(40 * 30 / 2e5));
  EXPECT_NEAR(missed.highestCusp, 10, 1e-6);
  EXPECT_NEAR(simulate(part, kPocketing, ToolShape::flat).highestCusp, 4, 0.01);
  EXPECT_EQ(simulate(part, "G0 X13 Y13 Z15\nG1 Z0\nX27\nY17\nX13\nY13\n", ToolShape::flat).uncutArea, 0);
}

TEST(Verify, RefusesWhatItCannotSimulate) {
  VerifyOptions options;
  options.tool = {ToolShape::ball, 6};
  const auto messageOf = [&](const std::string& program) {
    return verify(block(1, 1, 1), program, options).failure.value_or(Failure()).message;
  };
  EXPECT_EQ(messageOf("G0 X0 Y0 Z9\nG68"), "line 2: G68 is not supported");
  EXPECT_THAT(messageOf("G0 X0 Y0"), testing::HasSubstr("never moves"));
  EXPECT_THAT(messageOf("G0 X0 Y0 Z9\nG2 I900000 P9000"), testing::HasSubstr("too long"));
  options.slope = 91;
  EXPECT_THAT(messageOf("G0 X0 Y0 Z9"), testing::HasSubstr("slope"));
}

}  // namespace
}  // namespace scallop::test
