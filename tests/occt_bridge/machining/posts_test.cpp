// Programs of several tools, for each controller.
#include <gmock/gmock.h>

#include "core/machining/toolpath/path_builder.h"
#include "tests/occt_bridge/machining/milled_stock.h"
#include "tests/support/rs274.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;
using testing::Not;

// T3 drills at X 1 Y 2 from 1 down to -3 in two pecks.
ToolPath drilling() {
  MachiningOptions options;
  options.tool = {ToolShape::drill, 5, 0, 0, 0, 0, 120, 2000, 3};
  toolpath::PathBuilder builder(options, 5);
  builder.travelTo({1, 2, 1});
  for (const auto& [z, kind] :
       {std::pair(-1.0, MoveKind::plunge), std::pair(1.0, MoveKind::rapid), std::pair(-0.75, MoveKind::rapid),
        std::pair(-3.0, MoveKind::plunge), std::pair(1.0, MoveKind::rapid)})
    builder.lineTo({1, 2, z}, kind);
  ToolPath path = builder.finish();
  path.cycles = {{1, 5, 1, -3, 2}};
  return path;
}

// T1 plunges at the origin, and cuts to X 10.5 at a feed of its own.
ToolPath milling() {
  MachiningOptions options;
  options.tool = {ToolShape::bull, 6, 1};
  options.tool.number = 1;
  toolpath::PathBuilder builder(options, 5);
  builder.travelTo({0, 0, 5});
  builder.lineTo({0, 0, -1}, MoveKind::plunge);
  builder.add({{10.5, 0, -1}}, MoveKind::cut, 700);
  return builder.finish();
}

GcodeOptions optionsFor(Post post) {
  return {post, Units::millimetres, 0, "job", 55, Coolant::flood, {{-10, -20, -1}}};
}

TEST(Posts, LinuxcncChangesToolsAndUsesACannedCycle) {
  EXPECT_EQ(gcodeOfPaths({drilling(), milling()}, optionsFor(Post::linuxcnc)).program,
            "(Scallop: job)\n(Tool: drill of diameter 5 mm - positions are its tip)\n"
            "G17 G21 G40 G80 G90 G94\nG91.1\nG64 P0.0005 Q0\nG55\n"
            "G53 G0 Z0\nT3 M6\nG43 H3\nG53 G0 Z0\nS2000 M3\nG4 P2\nG0 X1 Y2\nG0 Z5\nM8\n"
            "G0 Z1\nG98 G83 X1 Y2 Z-3 R1 Q2 F120\nG80\nG0 Z5\nM9\nM5\n"
            "(Tool: bull of diameter 6 corner 1 mm - positions are its tip)\n"
            "G53 G0 Z0\nT1 M6\nG43 H1\nG53 G0 Z0\nS10000 M3\nG4 P2\nG0 X0 Y0\nG0 Z5\nM8\n"
            "G1 Z-1 F300\nG1 X10.5 F700\nG0 Z5\nM9\nM5\n"
            "G53 G0 Z-1\nG53 G0 X-10 Y-20\nM2\n");
}

TEST(Posts, FanucHasAPointInEveryLengthAndAppliesALengthWithAMove) {
  EXPECT_EQ(gcodeOfPaths({drilling(), milling()}, optionsFor(Post::fanuc)).program,
            "%\nO1000\n(SCALLOP  JOB)\n(TOOL  DRILL OF DIAMETER 5. MM - POSITIONS ARE ITS TIP)\n"
            "G17 G21 G40 G80 G90 G94\nG55\n"
            "G53 G0 Z0.\nT3 M6\nS2000 M3\nG0 X1. Y2.\nG43 H3 Z5.\nM8\n"
            "G0 Z1.\nG98 G83 X1. Y2. Z-3. R1. Q2. F120.\nG80\nG0 Z5.\nM9\nM5\n"
            "(TOOL  BULL OF DIAMETER 6. CORNER 1. MM - POSITIONS ARE ITS TIP)\n"
            "G53 G0 Z0.\nT1 M6\nS10000 M3\nG0 X0. Y0.\nG43 H1 Z5.\nM8\n"
            "G1 Z-1. F300.\nG1 X10.5 F700.\nG0 Z5.\nM9\nM5\n"
            "G53 G0 Z-1.\nG53 G0 X-10. Y-20.\nM30\n%\n");
}

TEST(Posts, GrblPecksByPlainMovesAndChangesNoTool) {
  const std::string program = gcodeOf(drilling(), optionsFor(Post::grbl)).program;
  EXPECT_THAT(program, HasSubstr("G0 Z1\nG1 Z-1 F120\nG0 Z1\nG0 Z-0.75\nG1 Z-3\nG0 Z1\nG0 Z5\n"));
  EXPECT_THAT(program, Not(testing::AnyOf(HasSubstr("M6"), HasSubstr("G43"), HasSubstr("G83"))));
  EXPECT_THAT(gcodeOfPaths({drilling(), milling()}, optionsFor(Post::grbl)).failure.value_or(Failure()).message,
              HasSubstr("a program of its own"));
}

TEST(Posts, RefuseToolsWithoutNumbersAndCyclesThatLie) {
  ToolPath unnumbered = milling(), lying = drilling();
  unnumbered.tool.number = 0;
  lying.cycles[0].bottom = -30;
  EXPECT_THAT(gcodeOfPaths({drilling(), unnumbered}).failure.value_or(Failure()).message,
              HasSubstr("a number of its own"));
  EXPECT_THAT(gcodeOf(lying).failure.value_or(Failure()).message, HasSubstr("does not match its moves"));
  EXPECT_TRUE(gcodeOfPaths({}).failure);
}

TEST(Posts, LinuxcncsInterpreterFeedsAsFarAsTheJobDoes) {
  if (!hasRs274()) GTEST_SKIP() << kNoRs274;
  DrillOptions options;
  options.tools = {{ToolShape::drill, 6}, {ToolShape::flat, 4}};
  const std::vector<ToolPath> paths = done(drill(fixture("holes.step"), options)).paths;
  double expected = 0;
  for (const ToolPath& path : paths) expected += totalsOf(path).feedLength;
  for (const Post post : {Post::linuxcnc, Post::fanuc}) {
    for (const Units units : {Units::millimetres, Units::inches}) {
      double length = 0;
      for (const Rs274Move& move :
           rs274Moves(gcodeOfPaths(paths, {post, units, 0, ""}).program).value_or(std::vector<Rs274Move>()))
        if (move.feed > 0) length += move.segment.length(move.from);
      EXPECT_NEAR(length, expected, expected / 500);
    }
  }
}

}  // namespace
}  // namespace scallop::test
