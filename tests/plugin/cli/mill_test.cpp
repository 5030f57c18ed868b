// The commands that plan against the stock.
#include "tests/plugin/cli/cli_fixture.h"

namespace scallop::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

class Milling : public Cli {
 protected:
  // A pocket of 18 x 18 x 4, and a hole of 5.
  Milling() {
    exchange::writeShape(cut(cut(block(40, 30, 10), block(18, 18, 9, {5, 5, 6})), rod(2.5, 12, {32, 15, -1})),
                         folder / "tray.step");
  }

  static Words withTools(Words words) {
    words.insert(words.end(), {"--tool", "flat:8,feed=800,rpm=9000", "--tool", "flat:3,number=7", "--tool", "drill:5"});
    return words;
  }
};

TEST_F(Milling, WritesOneProgramThatVerifyPasses) {
  const json job =
      answer(withTools({"mill", "tray.step", "-o", "a.ngc", "--sheet", "a.html", "--origin", "stock-top-corner",
                        "--stock", "-1,-1,0,41,31,11", "--coolant", "mist", "--work-offset", "G56"}));
  EXPECT_EQ(job.at("files"), json({"a.ngc"}));
  EXPECT_EQ(job.at("drilled_holes"), 1);
  EXPECT_EQ(job.at("operations").back().at("tool"), "flat:3");
  EXPECT_THAT(contentOf(folder / "a.ngc"),
              testing::AllOf(HasSubstr("T1 M6"), HasSubstr("T7 M6"), HasSubstr("T3 M6"), HasSubstr("S9000"),
                             HasSubstr("F800"), HasSubstr("\nM7\n"), HasSubstr("\nG56\n"), HasSubstr("G83 X33 Y16")));
  EXPECT_THAT(contentOf(folder / "a.html"), HasSubstr("42 by 32 by 11 mm"));

  const json check = answer(withTools(
      {"verify", "tray.step", "a.ngc", "--origin", "-1,-1,11", "--stock", "-1,-1,0,41,31,11", "--milled", "left.stl"}));
  EXPECT_LT(check.at("uncut_area"), 0.5);
  for (const char* key : {"rapids_in_stock", "overloads", "holder_hits"})
    EXPECT_EQ(check.at(key), json::array()) << key;
  EXPECT_NEAR(check.at("minutes"), job.at("minutes"), 0.02);
  // Walls of 1,850 mm2 stand out by at most two cells of 0.15.
  const double part = 40 * 30 * 10 - 18 * 18 * 4 - 196.35, left = answer({"info", "left.stl"}).at("volume");
  EXPECT_GT(left, part);
  EXPECT_LT(left, part + 1850 * 0.3);
}

TEST_F(Milling, GrblGetsAFileForEachTool) {
  const json job = answer(withTools({"mill", "tray.step", "-o", "a.nc", "--post", "grbl"}));
  EXPECT_EQ(job.at("files"), json({"a-1-T3.nc", "a-2-T1.nc", "a-3-T7.nc"}));
  EXPECT_THAT(contentOf(folder / "a-3-T7.nc"),
              testing::AllOf(HasSubstr("diameter 3 mm"), testing::Not(HasSubstr("M6"))));
}

TEST_F(Milling, PocketGoesOnFromAProgramOrAMesh) {
  answer({"pocket", "tray.step", "-o", "a.ngc", "--tool", "flat:8"});
  answer({"verify", "tray.step", "a.ngc", "--tool", "flat:8", "--milled", "left.stl"});
  const auto minutesWith = [&](const Words& more) {
    Words words{"pocket", "tray.step", "-o", "b.ngc", "--tool", "flat:3", "--faces", "@14,14,6"};
    words.insert(words.end(), more.begin(), more.end());
    return answer(words).at("minutes").get<double>();
  };
  const double whole = minutesWith({});
  EXPECT_LT(minutesWith({"--after", "a.ngc=flat:8"}), whole / 3);
  EXPECT_LT(minutesWith({"--stock", "left.stl"}), whole / 2);
}

TEST_F(Milling, DrillAndProfileWriteTheirFigures) {
  EXPECT_EQ(answer({"drill", "tray.step", "-o", "a.nc", "--tool", "flat:3", "--post", "haas"}).at("bored_holes"), 1);
  EXPECT_THAT(contentOf(folder / "a.nc"), testing::EndsWith("M30\n%\n"));
  EXPECT_EQ(
      answer({"profile", "tray.step", "-o", "a.step", "--tool", "flat:4", "--stock", "-9,-9,0,49,39,10", "--tabs", "3"})
          .at("tabs"),
      3);
}

TEST_F(Milling, BadInputWritesNothing) {
  const auto refuse = [&](const Words& more, int status, const char* code, const char* cause) {
    Words words{"mill", "tray.step", "-o", "a.ngc", "--sheet", "a.html"};
    words.insert(words.end(), more.begin(), more.end());
    expectRefusal(words, status, code, cause);
  };
  refuse({"--tool", "flat:20"}, 1, "empty_result", "nothing would be cut");
  refuse({"--tool", "flat:6", "--stock", "0,0,0,39,30,10"}, 2, "invalid_argument", "the stock does not hold the part");
  refuse({"--tool", "flat:6", "--stock", "0,0,0,40,30"}, 2, "invalid_argument", "stock must be 6 numbers");
  refuse({"--tool", "flat:6", "--stock", "none.stl"}, 2, "unreadable_input", "none.stl");
  refuse({"--tool", "flat:6", "--after", "a.ngc"}, 2, "invalid_argument", "PROGRAM=TOOL");
  refuse({"--tool", "flat:6", "--origin", "stock-top"}, 2, "invalid_argument", "stock-top-corner");
  refuse({"--tool", "flat:6", "--tabs", "1.5"}, 2, "invalid_argument", "whole number");
  refuse({"--tool", "flat:6", "--milled", "a.step"}, 2, "unwritable_output", ".stl");
  refuse({"--tool", "bull:6"}, 2, "invalid_argument", "bull:DIAMETER:RADIUS");
  refuse({"--tool", "flat:6,flutes=3"}, 2, "invalid_argument", "no 'flutes'");
  refuse({"--tool", "flat:6,holder=20"}, 2, "invalid_argument", "DIAMETER@HEIGHT");
  refuse({"--tool", "flat:6,flute=20,holder=20@10"}, 2, "invalid_argument", "above the tool's flutes");
}

}  // namespace
}  // namespace scallop::test
