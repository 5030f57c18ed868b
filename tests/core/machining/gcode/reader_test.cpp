#include "core/machining/gcode/reader.h"

#include <gmock/gmock.h>

#include <random>

#include "tests/core/machining/gcode/reader_invariants.h"

namespace scallop::gcode {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

// So that a cut draws no warning of its own.
const std::string kRunning = "S9000 M3 F100 ";

// From the tool at zero.
std::vector<Motion> motionsOf(const std::string& text) {
  Program program = readProgram("G0 X0 Y0 Z0\n" + text, {/*toolRadius=*/3});
  EXPECT_EQ(program.error, std::nullopt) << text;
  if (!program.motions.empty()) program.motions.erase(program.motions.begin());
  return program.motions;
}

void expectAt(const Vec3& actual, const Vec3& expected) {
  EXPECT_LT(distance(actual, expected), 1e-9) << actual.x << "," << actual.y << "," << actual.z;
}

void expectEnds(const std::vector<Motion>& motions, const std::vector<Vec3>& expected) {
  ASSERT_EQ(motions.size(), expected.size());
  for (size_t i = 0; i < expected.size(); ++i) expectAt(motions[i].segment.to, expected[i]);
}

std::vector<std::string> warningsOf(const std::string& text) { return readProgram(kRunning + text).warnings; }

void expectHalfway(const std::string& text, const Vec3& expected) {
  SCOPED_TRACE(text);
  const std::vector<Motion> motions = motionsOf(text);
  ASSERT_EQ(motions.size(), 1U);
  expectAt(motions[0].segment.at(motions[0].from, 0.5), expected);
}

TEST(GcodeReader, ReadsAsPeopleWrite) {
  const Program program = readProgram(
      "\xEF\xBB\xBF%\r\nO0042 (part; one)\r\nn10 g21g90g0g80x1.y-.5z+3\r\n\r\n"
      "N20 G01 (X9) X 1 2 F100 ; Y9 (\r/Y4 (a (nested) note)\nG4 X2\nM30\nG1 X99 nonsense\n%");
  ASSERT_EQ(program.error, std::nullopt);
  ASSERT_EQ(program.motions.size(), 3U);
  expectAt(program.motions[0].from, {1, -0.5, 3});
  EXPECT_TRUE(program.motions[0].rapid);
  expectAt(program.motions[1].segment.to, {12, -0.5, 3});
  EXPECT_EQ(program.motions[1].line, 5);
  expectAt(program.motions[2].segment.to, {12, 4, 3});
  EXPECT_EQ(program.motions[2].line, 6);
  EXPECT_FALSE(program.motions[2].rapid);
}

TEST(GcodeReader, IncrementsAndInchesHoldForTheWholeLine) {
  const std::vector<Motion> motions = motionsOf("G1 X1 G20\nX1 Y2 G91\nG21 Z-1\nG90 X0");
  ASSERT_EQ(motions.size(), 4U);
  expectAt(motions[1].segment.to, {50.8, 50.8, 0});
  expectAt(motions[3].segment.to, {0, 50.8, -1});
}

TEST(GcodeReader, ArcsTurnTheRightWayInEachPlane) {
  expectHalfway("G2 X10 I5", {5, 5, 0});
  expectHalfway("G3 X10 Z2 I5", {5, -5, 1});
  expectHalfway("G18 G2 X10 I5", {5, 0, -5});
  expectHalfway("G19 G2 Y10 J5", {0, 5, 5});
  expectHalfway("G2 I5", {10, 0, 0});
  expectHalfway("G3 Z-6 I5 P3", {10, 0, -3});
  expectHalfway("G20 G2 X2 I1", {25.4, 25.4, 0});
  expectHalfway("G2 X8 R5", {4, 2, 0});
  expectHalfway("G2 X8 R-5", {4, 8, 0});
  expectHalfway("G3 X8 R5", {4, -2, 0});
  expectHalfway("G2 X10 R4.999", {5, 5, 0});
  expectAt(motionsOf("X4\nG90.1 G2 X10 I7 J0").at(1).segment.centre, {7, 0, 0});
}

TEST(GcodeReader, LosesTheToolInTheMachinesFrame) {
  const std::vector<Motion> motions = motionsOf("G91 G28 Z5\nG90 G0 X7\nZ2\nG53 G0 Z-1\nY3");
  ASSERT_EQ(motions.size(), 2U);
  expectAt(motions[0].segment.to, {0, 0, 5});
  expectAt(motions[1].from, {7, 0, 2});
}

TEST(GcodeReader, StartsAtZeroWhereACutDependsOnTheStart) {
  const Program program = readProgram(kRunning + "\nG1 Z-2\nG1 X40");
  expectEnds(program.motions, {{0, 0, -2}, {40, 0, -2}});
  expectAt(program.motions.back().from, {0, 0, -2});
  EXPECT_THAT(program.warnings,
              ElementsAre(HasSubstr("line 2: a move depends on where the tool starts"), HasSubstr("Y0")));
  expectEnds(readProgram("G0 X5 Y15\nG1 X35\nG2 X35 Y25 I0 J5").motions, {{5, 15, 0}, {35, 15, 0}, {35, 25, 0}});
}

TEST(GcodeReader, WarnsOfWhatItAssumesOrCannotCheck) {
  EXPECT_THAT(warningsOf("G91\nG0 X1"), ElementsAre(HasSubstr("line 2: a move depends")));
  EXPECT_THAT(warningsOf("T1 M6\nG0 X0 Y0 Z1\nG1 Z0\nT2\nM6"), ElementsAre(HasSubstr("line 5: the tool")));
  EXPECT_THAT(warningsOf("G91 G28 Z0\nG90 G0 X0 Y0\nG1 Z0"), IsEmpty());
  EXPECT_THAT(warningsOf("G1 X1 Y1 Z1"), ElementsAre(HasSubstr("only its end is checked")));
  EXPECT_THAT(warningsOf("G0 X0 Y0 Z0\nG28\nG91 G1 Z-1"), ElementsAre(HasSubstr("line 3: a feed at a place")));
  EXPECT_THAT(warningsOf("G53 G1 Z-1"), ElementsAre(HasSubstr("is not checked")));
  EXPECT_THAT(warningsOf("M123"), ElementsAre(HasSubstr("M123 is the machine's own")));
  EXPECT_THAT(warningsOf("G0 X0 Y0 Z0\nG80 X1"), ElementsAre(HasSubstr("LinuxCNC would stop")));
  const Program blind = readProgram("G0 Z-1\nX5 Y5");
  ASSERT_TRUE(blind.lowestBlindRapid);
  EXPECT_EQ(blind.lowestBlindRapid->z, -1);
}

TEST(GcodeReader, SaysWhenACutHasNoFeedOrSpindle) {
  const auto warningsAfter = [](const std::string& start) {
    return readProgram(start + "\nG0 X0 Y0 Z5\nG1 Z0").warnings;
  };
  EXPECT_THAT(warningsAfter("S100 M3"), ElementsAre("line 3: it cuts with no feed rate, so the controller would stop"));
  EXPECT_THAT(warningsAfter("F10"), ElementsAre("line 3: it cuts with the spindle stopped"));
  EXPECT_THAT(warningsAfter("F10 M3"), ElementsAre(HasSubstr("no spindle speed")));
  EXPECT_THAT(warningsAfter(kRunning + "\nT2 M6"), ElementsAre(HasSubstr("spindle stopped")));
  EXPECT_THAT(warningsAfter(kRunning + "T2 M6"), IsEmpty());
}

TEST(GcodeReader, EndsAtTheClosingPercent) {
  const Program program = readProgram("(title)\n%\nG0 X1 Y2 Z3\n%\nG1 Z-9");
  expectEnds(program.motions, {{1, 2, 3}});
  EXPECT_THAT(program.warnings, ElementsAre(HasSubstr("line 4: this % ends the program")));
}

// The limits are 2 root 2 times 0.01 mm or 0.001 in.
TEST(GcodeReader, AllowsAnArcTheMismatchThatLinuxCncDoes) {
  EXPECT_EQ(motionsOf("G2 X10.028 I5").size(), 1U);
  EXPECT_EQ(motionsOf("G20 G2 X0.4028 I0.2").size(), 1U);
  for (const std::string arc : {"G2 X10.029 I5", "G20 G2 X0.4029 I0.2"})
    EXPECT_THAT(readProgram("G0 X0 Y0 Z0\n" + arc).error.value_or(""), HasSubstr("the controller would stop"));
}

TEST(GcodeReader, ReadsTheHarmlessCodesOfOtherControllers) {
  const Program program = readProgram(
      "%\n:0001\nG71 G17 G40 G49 G50 G69 G80 G90 G94 G15\nG91 G28 Z0 A0\nG90 G187 P3 E0.01\nG5.1 Q1\nG103 P1\nG8 P1\n"
      "T1 M6\nM31\nM11\nG154 P3 G0 A0. X1. Y2.\nM10\nS900 M13\nG43 H1 Z3.\nG9 G1 Z0 F9\nG70 X1.\nM19 R90\nM33\n"
      "G91 G28 Z0\nG90 G58 G0 X100. Y200.\nM30\n%");
  EXPECT_EQ(program.error, std::nullopt);
  expectEnds(program.motions, {{1, 2, 3}, {1, 2, 0}, {25.4, 2, 0}, {25.4, 2, 0}});
  EXPECT_THAT(program.warnings, IsEmpty());
}

TEST(GcodeReader, FollowsShiftsOfTheZero) {
  expectEnds(motionsOf("X10\nG92 X0\nX1\nG92.2\nX1\nG92.3\nX2\nG92.1\nG52 Y5\nX0 Y0"),
             {{10, 0, 0}, {11, 0, 0}, {1, 0, 0}, {12, 0, 0}, {0, 5, 0}});
  // With the tool not yet placed, G92 and G10 L20 say where it stands.
  for (const std::string start : {"G92 X1 Y2 Z3", "G10 L20 P1 X1 Y2 Z3"})
    expectAt(readProgram(start + "\nG1 X5").motions.at(0).from, {1, 2, 3});
  expectEnds(readProgram("G10 L2 P1 X5 Y0 Z0\nG10 L2 P2 X55 Y0 Z0\nG1 X1 Y0 Z0\nG55 X1").motions,
             {{1, 0, 0}, {51, 0, 0}});
  // The part lies where the cuts are.
  expectEnds(readProgram("G0 X9 Y9 Z9\nG56 X1 Y2 Z3\nG1 Z0").motions, {{1, 2, 3}, {1, 2, 0}});
}

TEST(GcodeReader, Drills) {
  expectEnds(motionsOf("Z5\nG98 G81 X20 Z-3 R1"), {{0, 0, 5}, {20, 0, 5}, {20, 0, 1}, {20, 0, -3}, {20, 0, 5}});
  expectEnds(motionsOf("G99 G83 Z-3 R0 Q2"),
             {{0, 0, 0}, {0, 0, 0}, {0, 0, -2}, {0, 0, 0}, {0, 0, -1.746}, {0, 0, -3}, {0, 0, 0}});
  // Fanuc counts with K, and K0 only sets the cycle up.
  EXPECT_THAT(motionsOf("G81 Z-1 R0 K0"), IsEmpty());
  expectAt(motionsOf("G91 G81 X2 Z-1 R0 K3").back().segment.to, {6, 0, 0});
  // From the tool change's height, which is unknown.
  const Program fromHome = readProgram(kRunning + "G28\nG0 X1 Y2\nG98 G81 Z-3 R1");
  expectEnds(fromHome.motions, {{1, 2, 1}, {1, 2, -3}});
  EXPECT_THAT(fromHome.warnings, IsEmpty());
}

TEST(GcodeReader, CompensatesByTheToolsRadius) {
  // Up the left of a square and along its top: round the outside of the corner, or short of its inside.
  const std::vector<Motion> outside = motionsOf("G41 D1 G1 Y10\nY20\nX10\nG40 Y30");
  expectEnds(outside, {{-3, 10, 0}, {-3, 20, 0}, {0, 23, 0}, {10, 23, 0}, {10, 30, 0}});
  EXPECT_NEAR(outside.at(2).segment.sweep, -kPi / 2, 1e-12);
  expectEnds(motionsOf("G42.1 D4 G1 Y10\nY20\nZ-1\nX10"), {{2, 10, 0}, {2, 18, 0}, {2, 18, -1}, {10, 18, -1}});
  expectEnds(motionsOf("G41 D0 G1 Y10"), {{0, 10, 0}});
}

TEST(GcodeReader, WorksOutExpressionsAndParameters) {
  expectEnds(
      motionsOf("#1=2 #<Depth of cut>=-3\nX[1+#1*3**2] Y-#1 Z#<depthofcut>\n#1=7 X#1 Y[ATAN[1]/[1]] Z[-7 MOD 3]\n"
                "#2=1\nX##2 Y[EXISTS[#<none>]] Z[#<_z>+SQRT[16]]"),
      {{19, -2, -3}, {2, 45, 2}, {7, 0, 6}});
}

TEST(GcodeReader, RunsSubroutinesAndLoops) {
  expectEnds(motionsOf("#1=5\no<step> call [2]\nX#1 Y#<_value>\nM2\no<step> sub\nX#1\no<step> endsub [#1*4]"),
             {{2, 0, 0}, {5, 8, 0}});
  expectEnds(motionsOf("o1 while [#1 LT 9]\n#1=[#1+1]\no2 if [#1 EQ 2]\no1 continue\no2 elseif [#1 EQ 4]\no1 break\n"
                       "o2 else\nX#1\no2 endif\no1 endwhile"),
             {{1, 0, 0}, {3, 0, 0}});
  expectEnds(motionsOf("G91\nM98 P12 L2\nM98 P10012\nM97 P7\nM30\nO0012\nX1\nM99\nN7 Y1\nM99"),
             {{1, 0, 0}, {2, 0, 0}, {3, 0, 0}, {3, 1, 0}});
  expectEnds(motionsOf("o1 sub\nM73\nG91 G20\no1 endsub\nX4\no1 call\nX1"), {{4, 0, 0}, {1, 0, 0}});
}

TEST(GcodeReader, StopsAnEndlessProgram) {
  const auto errorOf = [](const std::string& text) { return readProgram(text, {0, 1000}).error.value_or(""); };
  EXPECT_THAT(errorOf("o1 do\no1 while [1]"), HasSubstr("over the limit of 1000 repeats"));
  EXPECT_THAT(errorOf("G0 X0 Y0 Z0\nG83 Z-9 R0 Q0.0001"), HasSubstr("over the limit"));
  EXPECT_THAT(errorOf("o1 sub\no1 call\no1 endsub\no1 call"), HasSubstr("nested over 100 deep"));
  EXPECT_THAT(errorOf("G0 X" + std::string(100000, '[')), HasSubstr("nested too deeply"));
  EXPECT_EQ(errorOf("o1 repeat [900]\no1 endrepeat"), "");
}

TEST(GcodeReader, NamesTheLineOfWhatItCannotFollow) {
  const std::vector<std::pair<std::string, std::string>> cases{{"G68 X0 Y0 R30", "G68 is not supported"},
                                                               {"g81 x1 z-1", "a drilling cycle needs"},
                                                               {"G81 Z1 R0", "a drilling cycle's R plane is below"},
                                                               {"G71 I5 J0 K30 L3", "G71 is not supported"},
                                                               {"G5.1 X1 I1 J1", "G5.1 is not supported"},
                                                               {"G10 L2 P1 R30", "a turned work offset"},
                                                               {"G41.1 D8 G3 X2 I1", "the controller would stop"},
                                                               {"G1.04 X1", "G1.04 is not supported"},
                                                               {"G1 A90", "A90 is not supported"},
                                                               {"G1 X1e3", "E3 is not supported"},
                                                               {"M98 P2", "the subprogram 2 is not in this file"},
                                                               {"o1 call", "the subroutine that is called is not"},
                                                               {"o1 if [1]", "this O word has no matching ENDIF"},
                                                               {"G1 X#<a>", "#<A> is not set"},
                                                               {"G1 X#5061", "#5061 is known only to the machine"},
                                                               {"G1 X[1/0]", "/ has no finite result"},
                                                               {"G1 X", "X is not followed by a number"},
                                                               {"G1 X1.2.3", "X is not followed"},
                                                               {"G1 X--1", "X is not followed"},
                                                               {"G1 X" + std::string(400, '9'), "X is not followed"},
                                                               {"G1 X99999999", "a length is out of range"},
                                                               {"G1 X1 X2", "there are two X words"},
                                                               {"G0 G1 X1", "there are two kinds"},
                                                               {"G1 X1 (open", "a comment is not closed"},
                                                               {std::string("G1 X1\0", 6), "the byte 0x00"},
                                                               {"G1 X1 I1", "I, J, K and R belong"},
                                                               {"G2 X1", "an arc has neither"},
                                                               {"G2 X1 I0", "an arc has no radius"},
                                                               {"G2 X10 I4", "an arc starts 4 mm"},
                                                               {"G2 X10 I5 K1", "an arc's centre is out"},
                                                               {"G2 X10 R4", "an arc's radius cannot"},
                                                               {"G2 R4", "an arc by radius ends"},
                                                               {"G2 I4 P0.5", "an arc's P"}};
  for (const auto& [line, cause] : cases)
    EXPECT_THAT(readProgram("G0 X0 Y0 Z0\r\n\n" + line).error.value_or(""), HasSubstr("line 3: " + cause));
  EXPECT_THAT(readProgram("G28\nG2 X1 I1").error.value_or(""), HasSubstr("unknown place"));
  EXPECT_THAT(readProgram("G1 X0 Y0 Z0\nG55 X1").error.value_or(""), HasSubstr("line 2: it cuts in a second work"));
  EXPECT_THAT(readProgram("G0 A90\nG1 X0 Y0 Z0").error.value_or(""), HasSubstr("the table turned to A90"));
}

TEST(GcodeReader, SurvivesMutatedPrograms) {
  const std::string sound =
      "G0X0Y0Z0\nG2X10I5P2\nG91G3X-4R3(a)\n#1=[2*3]\no1repeat[2]\nG83X#1Z-"
      "2R1Q1\no1endrepeat\nG41G1X5\nY5\nG2X4I2\nG40G1X3\n"
      "G18G20G2X.2I.1\nG92X1\nG28Z0\nG90G1Z1;b\nM2";
  const std::string letters = "GXYZIJKRPO0123456789.-+*[] ()\n\r;%/#\xff";
  ASSERT_EQ(readProgram(sound, {1, 500}).error.value_or(""), "");
  std::mt19937 random(1);
  int read = 0;
  for (int i = 0; i < 20000; ++i) {
    std::string text = sound;
    for (int n = 0; n <= i % 3; ++n)
      text.replace(random() % text.size(), random() % 2, random() % 3, letters[random() % letters.size()]);
    ASSERT_STREQ(test::faultOfReading(text), nullptr) << text;
    read += readProgram(text, {1, 500}).error ? 0 : 1;
  }
  EXPECT_GT(read, 2000);
}

}  // namespace
}  // namespace scallop::gcode
