#include <gmock/gmock.h>

#include <random>
#include <sstream>

#include "core/machining/toolpath/path_builder.h"
#include "tests/support/rs274.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;
using testing::Not;

toolpath::PathBuilder startedAt(const Vec3& point) {
  MachiningOptions options;
  options.tool.diameter = 6;
  toolpath::PathBuilder builder(options, 5000);
  builder.travelTo(point + Vec3{0, 0, 1});
  builder.lineTo(point, MoveKind::plunge);
  return builder;
}

void addArc(toolpath::PathBuilder& builder, ArcPlane plane, double radius, double start, double sweep, double rise) {
  const auto spoke = [&](double angle, double height) {
    return toolpath::outOfPlane({radius * std::cos(angle), radius * std::sin(angle), height}, plane);
  };
  const Vec3 centre = builder.position() - spoke(start, 0);
  builder.add({centre + spoke(start + sweep, rise), sweep, centre, plane}, MoveKind::cut);
}

// Radii from a micron to a kilometre, and sweeps from next to nothing to several turns.
ToolPath awkwardArcs() {
  std::mt19937 random(1);
  const auto between = [&](double low, double high) { return std::uniform_real_distribution<>(low, high)(random); };
  toolpath::PathBuilder builder = startedAt({-123.456789, 98.7654321, -7.7});
  for (int i = 0; i < 400; ++i) {
    const double radius = std::pow(10, between(-3, 6));
    const double sweep = i % 7 == 0 ? 2 * kPi : std::pow(10, between(-6, 1.3));
    addArc(builder, static_cast<ArcPlane>(i % 3), radius, between(0, 7),
           std::min(sweep, 40 / radius) * (i % 2 == 0 ? 1 : -1), i % 5 == 0 ? between(-1, 1) : 0);
  }
  return builder.finish();
}

std::vector<std::string> linesOf(const std::string& program) {
  std::vector<std::string> lines;
  std::istringstream stream(program);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}

TEST(Gcode, LinuxCncFollowsAwkwardArcsForEveryPostAndUnit) {
  if (!hasRs274()) GTEST_SKIP() << kNoRs274;
  const ToolPath path = awkwardArcs();
  for (const Post post : {Post::linuxcnc, Post::grbl}) {
    for (const Units units : {Units::millimetres, Units::inches}) {
      EXPECT_TRUE(rs274Follows(path, {post, units, post == Post::linuxcnc ? 1 : 0, "arcs"}));
    }
  }
}

TEST(Gcode, TheInterpreterRejectsABadProgram) {
  if (!hasRs274()) GTEST_SKIP() << kNoRs274;
  EXPECT_TRUE(rs274Accepts("G21 G0 X0 Y0\nG2 X2 Y0 I1 J0 F100\nM2\n"));
  EXPECT_FALSE(rs274Accepts("G21 G0 X0 Y0\nG2 X3 Y0 I1 J0 F100\nM2\n"));
}

TEST(Gcode, ACircleIsTwoArcsAndFeedsAreInTheProgramsUnit) {
  toolpath::PathBuilder builder = startedAt({25.4, 0, 0});
  addArc(builder, ArcPlane::xy, 25.4, 0, 2 * kPi, 0);
  ToolPath path = builder.finish();
  path.feeds = {1016, 254, 12000};
  EXPECT_THAT(gcodeOf(path, {Post::grbl, Units::inches, 0, ""}).program,
              testing::AllOf(HasSubstr("G20"), HasSubstr("S12000 M3"),
                             HasSubstr("G1 Z0 F10\nG3 X-1 Y0 I-1 J0 F40\nG3 X1 Y0 I1 J0\n")));
}

TEST(Gcode, NamesTheWorkOffsetBeforeAnyMove) {
  const ToolPath path = startedAt({0, 0, 0}).finish();
  GcodeOptions options;
  EXPECT_THAT(gcodeOf(path, options).program, Not(HasSubstr("G54")));
  options.workOffset = 55;
  const std::string program = gcodeOf(path, options).program;
  EXPECT_LT(program.find("\nG55\n"), program.find("G0 "));
  options.workOffset = 53;
  EXPECT_TRUE(gcodeOf(path, options).failure);
}

TEST(Gcode, AfterAToolChangeItComesDownOnlyOverTheWork) {
  EXPECT_THAT(gcodeOf(startedAt({1, 2, 0}).finish(), {Post::linuxcnc, Units::millimetres, 3, ""}).program,
              HasSubstr("G53 G0 Z0\nT3 M6\nG43 H3\nG53 G0 Z0\nS10000 M3\nG4 P2\nG0 X1 Y2\nG0 Z5000\n"));
}

TEST(Gcode, ASteepDescentTakesThePlungeFeed) {
  toolpath::PathBuilder builder = startedAt({0, 0, 0});
  builder.lineTo({10, 0, -9}, MoveKind::cut);
  builder.lineTo({20, 0, -20}, MoveKind::cut);
  builder.lineTo({20, 0, 0}, MoveKind::cut);
  // Over the edge of a ball: level at first, and upright at its end.
  builder.add({{25, 0, -5}, kPi / 2, {20, 0, -5}, ArcPlane::zx}, MoveKind::link);
  const ToolPath path = builder.finish();
  EXPECT_THAT(gcodeOf(path).program,
              HasSubstr("G1 X10 Z-9 F1000\nG1 X20 Z-20 F300\nG1 Z0 F1000\nG18\nG3 X25 Z-5 I0 K-5 F300"));
  EXPECT_NEAR(totalsOf(path, kInfinity).minutes,
              (std::hypot(10, 9) + 20) / 1000 + (1 + std::hypot(10, 11) + 2.5 * kPi) / 300, 1e-12);
}

TEST(Gcode, ThePlungeFeedFollowsTheCuttingFeedUnlessItIsSet) {
  MachiningOptions options;
  options.feeds.cut = 2000;
  EXPECT_EQ(toolpath::PathBuilder(options, 5).finish().feeds.plunge, 600);
  options.feeds.plunge = 300;
  EXPECT_EQ(toolpath::PathBuilder(options, 5).finish().feeds.plunge, 300);
}

TEST(Gcode, GrblGetsOnlyWordsAndLinesThatItTakes) {
  ToolPath path = awkwardArcs();
  path.tolerance = 0.0005;
  const std::string program = gcodeOf(path, {Post::grbl, Units::inches, 0, std::string(200, 'x')}).program;
  for (const std::string& line : linesOf(program)) EXPECT_LE(line.size(), 79) << line;
  for (const char* word : {"M6", "G43", "G64", "%"}) EXPECT_THAT(program, Not(HasSubstr(word)));
  EXPECT_TRUE(gcodeOf(path, {Post::grbl, Units::inches, 1, ""}).failure);
}

TEST(Gcode, ATitleCannotEndItsCommentOrAct) {
  const ToolPath path = startedAt({0, 0, 0}).finish();
  const std::vector<std::string> plain = linesOf(gcodeOf(path).program);
  for (const char* title : {"a) G0 Z-50 (b", "x\nG0 Z-50\r", "MSG,hello", "stop! why? ~ ;%#1 \x18\x85", "(("}) {
    const std::vector<std::string> lines =
        linesOf(gcodeOf(path, {Post::linuxcnc, Units::millimetres, 0, title}).program);
    EXPECT_THAT(lines.front(), testing::MatchesRegex(R"(\(Scallop: [-A-Za-z0-9 _]*\))"));
    EXPECT_TRUE(std::equal(lines.begin() + 1, lines.end(), plain.begin() + 1, plain.end())) << title;
  }
}

TEST(Gcode, RefusesAPathThatNoMachineCouldRun) {
  const ToolPath good = startedAt({0, 0, 0}).finish();
  const auto refusal = [&](const std::function<void(ToolPath&)>& spoil) {
    ToolPath path = good;
    spoil(path);
    return gcodeOf(path).failure.value_or(Failure()).message;
  };
  EXPECT_THAT(refusal([](ToolPath& path) { path.moves.clear(); }), HasSubstr("no moves"));
  EXPECT_THAT(refusal([](ToolPath& path) { path.feeds.cut = 0; }), HasSubstr("feeds"));
  EXPECT_THAT(refusal([](ToolPath& path) { path.moves[1].to[0] = std::nan(""); }), HasSubstr("from the origin"));
  EXPECT_THAT(refusal([](ToolPath& path) {
                path.moves[1] = {MoveKind::cut, {3, 0, 0}, kPi, {1, 0, 0}};
              }),
              HasSubstr("do not lead to its end"));
}

}  // namespace
}  // namespace scallop::test
