// The front ends of raster, probe and verify.

#include "tests/plugin/cli/cli_fixture.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;
using testing::StartsWith;

TEST_F(Cli, VerifyPassesARasterAndDrawsItsMap) {
  const auto path = answer({"raster", "box.step", "-o", "top.ngc", "--tool", "ball:6", "--scallop", "0.05", "--angle",
                            "30", "--units", "in", "--faces", "+z"});
  EXPECT_GT(path.at("path_length"), 60 * 40 / 1.1);
  const auto report =
      answer({"verify", "box.step", "top.ngc", "--tool", "ball:6", "--scallop", "0.05", "-o", "map.png"});
  EXPECT_EQ(report.at("gouges"), false);
  EXPECT_NEAR(report.at("cusp_max"), 0.05, 0.005);
  EXPECT_EQ(report.at("uncut_area"), 0);
  EXPECT_THAT(contentOf(folder / "map.png"), StartsWith("\x89PNG"));
}

TEST_F(Cli, VerifyExitsWithOneOnAGouge) {
  folder.write("low.nc", "g0x5y5z40\ng1z29.95f100\nm2\n");
  Words words{"verify", "box.step", "low.nc", "--tool", "flat:6", "-o", "map.png"};
  EXPECT_EQ(expectRefusal(words, 1, "check_failed", "line 2 gouges the part by 0.0500 mm").at("faces").at(0), 6);
  words.emplace_back("--json");
  EXPECT_EQ(nlohmann::json::parse(run(words).out).at("depth_line"), 2);
  words.back() = "--report-only";
  EXPECT_EQ(answer(words).at("gouges"), true);
  EXPECT_TRUE(std::filesystem::exists(folder / "map.png"));
}

TEST_F(Cli, BallCommandsRefuseBadInput) {
  folder.write("turned.nc", "G0 X0 Y0 Z40\nG68 R35\n");
  expectRefusal({"verify", "box.step", "turned.nc", "--tool", "ball:6"}, 2, "unreadable_input", "line 2: G68");
  expectRefusal({"verify", "box.step", "none.nc", "--tool", "ball:6"}, 2, "unreadable_input", "none.nc");
  expectRefusal({"verify", "box.step", "turned.nc", "--tool", "ball:6", "-o", "a.jpg"}, 2, "unwritable_output", ".png");
  expectRefusal({"raster", "box.step", "-o", "a.nc", "--tool", "ball:6"}, 2, "invalid_argument",
                "scallop or a stepover");
  expectRefusal({"probe", "box.step", "-o", "a.nc", "--tool", "ball:6", "--plane", "0,1,0"}, 2, "invalid_argument",
                "plane");
  expectRefusal({"probe", "box.step", "-o", "a.nc", "--tool", "ball:6", "--plane", "0,1,0,50"}, 1, "empty_result",
                "misses");
}

TEST_F(Cli, ProbeWritesEachFormat) {
  const auto written = [&](const std::string& name) {
    const auto report = answer({"probe", "box.step", "-o", name, "--tool", "ball:6", "--plane", "1,0,0,1in"});
    EXPECT_NEAR(report.at("path_length"), 27 + 40 + 27 + 3 * std::acos(-1), 1e-9);
    EXPECT_TRUE(report.at("untouched").empty());
    return contentOf(folder / name);
  };
  EXPECT_THAT(written("a.csv"),
              HasSubstr("normal_z\n25.400000,-3.000000,3.000000,25.400000,0.000000,3.000000,0.000000,-1"));
  EXPECT_THAT(written("a.ngc"), testing::AllOf(HasSubstr("G19\nG2 Y0 Z30 J3 K0"), testing::Not(HasSubstr("M3"))));
  EXPECT_THAT(written("a.svg"), testing::AllOf(HasSubstr("\"chain\""), HasSubstr("\"links\""), HasSubstr("\"path\"")));
  EXPECT_THAT(written("a.step"), HasSubstr("CIRCLE"));
}

}  // namespace
}  // namespace scallop::test
