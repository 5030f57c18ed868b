#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/query/measures.h"
#include "tests/plugin/cli/cli_fixture.h"
#include "tests/support/rs274.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

TEST_F(Cli, GaussGivesTheDirectionItsAlternativesAndAPicture) {
  const nlohmann::json all = answer({"gauss", "box.step", "-o", "map.svg"});
  EXPECT_NEAR(all.at("min_angle_deg"), 54.7356, 1e-4);
  EXPECT_EQ(all.at("alternatives").size(), 3);
  EXPECT_THAT(contentOf(folder / "map.svg"), HasSubstr("medial-axis"));
  EXPECT_EQ(answer({"gauss", "box.step", "--faces", "+z,-x"}).at("normal"), nlohmann::json({0, 1, 0}));
  expectRefusal({"gauss", "box.step", "-o", "map.png"}, 2, "unwritable_output", ".svg");
}

TEST_F(Cli, ContourTakesEveryOption) {
  // The side at -y is 60 by 30, so it has the planes x = 7 to 56.
  const nlohmann::json json = answer({"contour",
                                      "box.step",
                                      "-o",
                                      "side.nc",
                                      "--tool",
                                      "ball:1/4in",
                                      "--normal",
                                      "1,0,0",
                                      "--spacing",
                                      "7",
                                      "--faces",
                                      "-y",
                                      "--up",
                                      "-y",
                                      "--origin",
                                      "7,0,0",
                                      "--leave",
                                      "0.1in",
                                      "--direction",
                                      "climb",
                                      "--feed",
                                      "40in",
                                      "--plunge-feed",
                                      "254",
                                      "--spindle",
                                      "8000",
                                      "--safe-height",
                                      "1in",
                                      "--floor",
                                      "-1",
                                      "--tolerance",
                                      "0.02",
                                      "--post",
                                      "grbl",
                                      "--units",
                                      "in"});
  EXPECT_EQ(json.at("paths"), 8);
  EXPECT_NEAR(json.at("path_length"), 8 * 30, 1e-6);
  const std::string program = contentOf(folder / "side.nc");
  for (const char* words : {"G20", "G0 Z1\n", "S8000 M3", "G0 X0 Y0\n", "G1 Z0.1 F10\n", "G1 Y1.1811 F40\n"})
    EXPECT_THAT(program, HasSubstr(words));
}

TEST_F(Cli, ContourWritesCurves) {
  const nlohmann::json json =
      answer({"contour", "box.step", "-o", "paths.brep", "--tool", "ball:6", "--normal", "z", "--spacing", "8"});
  EXPECT_EQ(json.at("paths"), 3);
  const Bnd_Box box = query::tightBounds(exchange::readPart(folder / "paths.brep").shape);
  EXPECT_NEAR(box.CornerMin().Distance({-3, -3, 5}), 0, 0.01);
  EXPECT_NEAR(box.CornerMax().Distance({63, 43, 21}), 0, 0.01);
}

TEST_F(Cli, ContourOfARealPartWithAnAwkwardNameRunsInLinuxCnc) {
  if (!hasRs274()) GTEST_SKIP() << kNoRs274;
  const std::string name = "a) M2 (b.step";
  std::filesystem::copy_file(SCALLOP_OCCT_DATA_DIR "/step/screw.step", folder / name);
  EXPECT_GT(answer({"contour", name, "-o", "screw.ngc", "--tool", "ball:3", "--scallop", "0.05", "--tool-number", "1"})
                .at("paths"),
            10);
  const std::string program = contentOf(folder / "screw.ngc");
  EXPECT_THAT(program, testing::StartsWith("(Scallop: contour of a_ M2 _b.step)\n"));
  EXPECT_TRUE(rs274Accepts(program));
}

TEST_F(Cli, ContourRefusesWithTheCause) {
  const auto refuse = [&](const Words& options, int status, const char* code, const char* cause) {
    Words words{"contour", "box.step", "-o", "out.ngc", "--scallop", "0.1"};
    words.insert(words.end(), options.begin(), options.end());
    expectRefusal(words, status, code, cause);
  };
  refuse({}, 2, "invalid_argument", "--tool");
  for (const char* tool : {"ball", "ball:", "ball:-6", "bull:6", "6"})
    refuse({"--tool", tool}, 2, "invalid_argument", "ball:DIAMETER");
  refuse({"--tool", "ball:6", "--normal", "1,2"}, 2, "invalid_argument", "3 numbers");
  refuse({"--tool", "ball:6", "--origin", "1,2,3,"}, 2, "invalid_argument", "3 numbers");
  refuse({"--tool", "ball:6", "--up", "top"}, 2, "invalid_argument", "an axis such as +z");
  refuse({"--tool", "ball:6", "--post", "grbl", "--tool-number", "2"}, 2, "invalid_argument", "Grbl");
  refuse({"--tool", "ball:6", "--faces", "-z"}, 1, "empty_result", "nothing would be cut");
  expectRefusal({"contour", "box.step", "-o", "out.stl", "--tool", "ball:6", "--scallop", "0.1"}, 2,
                "unwritable_output", ".ngc");
}

}  // namespace
}  // namespace scallop::test
