#include "core/gcode/reader.h"

#include <gmock/gmock.h>

#include <random>

#include "tests/core/gcode/reader_invariants.h"

namespace scallop::gcode {
namespace {

using testing::HasSubstr;

// From the tool at zero.
std::vector<Motion> motionsOf(const std::string& text) {
  Program program = readProgram("G0 X0 Y0 Z0\n" + text);
  EXPECT_EQ(program.error, std::nullopt) << text;
  if (!program.motions.empty()) program.motions.erase(program.motions.begin());
  return program.motions;
}

void expectAt(const Vec3& actual, const Vec3& expected) {
  EXPECT_LT(distance(actual, expected), 1e-9) << actual.x << "," << actual.y << "," << actual.z;
}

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

TEST(GcodeReader, WarnsOfWhatItAssumes) {
  EXPECT_THAT(readProgram("G91\nG1 X1").warnings, testing::ElementsAre(HasSubstr("line 2: an incremental")));
  EXPECT_THAT(readProgram("T1 M6\nG1 X0 Y0 Z0\nT2\nM6").warnings, testing::ElementsAre(HasSubstr("line 4: the tool")));
  EXPECT_THAT(readProgram("G91 G28 Z0\nG90 T1 M6\nG1 X0 Y0 Z0").warnings, testing::IsEmpty());
}

TEST(GcodeReader, NamesTheLineOfWhatItCannotFollow) {
  const std::vector<std::pair<std::string, std::string>> cases{{"G41 D1", "G41 is not supported"},
                                                               {"g81 x1 z-1 r1", "G81 is not supported"},
                                                               {"G92 X0", "G92 is not supported"},
                                                               {"G1.04 X1", "G1.04 is not supported"},
                                                               {"G1 A90", "A90 is not supported"},
                                                               {"G1 X1e3", "E3 is not supported"},
                                                               {"M98 P2", "M98 is not supported"},
                                                               {"G55", "a second work offset"},
                                                               {"G1 X#1", "parameters"},
                                                               {"G1 X", "X is not followed by a number"},
                                                               {"G1 X1.2.3", "X is not followed"},
                                                               {"G1 X--1", "X is not followed"},
                                                               {"G1 X" + std::string(400, '9'), "X is not followed"},
                                                               {"G1 X99999999", "a length is out of range"},
                                                               {"G1 X1 X2", "there are two X words"},
                                                               {"G0 G1 X1", "there are two kinds"},
                                                               {"G80 X1", "there is a position"},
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
  EXPECT_THAT(readProgram("G2 X1 I1").error.value_or(""), HasSubstr("unknown place"));
  EXPECT_THAT(readProgram("G0 X0 Y0 Z0\nG28\nG91 Z1").error.value_or(""), HasSubstr("unknown place"));
}

TEST(GcodeReader, SurvivesMutatedPrograms) {
  const std::string sound = "G0X0Y0Z0\nG2X10I5P2\nG91G3X-4R3(a)\nG18G20G2X.2I.1\nG28Z0\nG90G1Z1;b\nM2";
  const std::string letters = "GXYZIJKRP0123456789.-+ ()\n\r;%/#\xff";
  std::mt19937 random(1);
  int read = 0;
  for (int i = 0; i < 20000; ++i) {
    std::string text = sound;
    for (int n = 0; n <= i % 4; ++n)
      text.replace(random() % text.size(), random() % 2, random() % 3, letters[random() % letters.size()]);
    ASSERT_STREQ(test::faultOfReading(text), nullptr) << text;
    read += readProgram(text).error ? 0 : 1;
  }
  EXPECT_GT(read, 2000);
}

}  // namespace
}  // namespace scallop::gcode
