#include <IGESControl_Controller.hxx>
#include <IGESControl_Writer.hxx>

#include "tests/plugin/cli/cli_fixture.h"

namespace scallop::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

TEST_F(Cli, HasAVersionAndHelpWithExamples) {
  EXPECT_THAT(run({"--version"}).out, testing::ContainsRegex("^scallop [0-9]+\\.[0-9]+\\.[0-9]+ "));
  for (const std::string command : {"info", "shell", "offset"}) {
    const Finished help = run({command, "--help"});
    EXPECT_EQ(help.status, 0);
    EXPECT_THAT(help.out, HasSubstr("Examples:\n  scallop " + command));
    EXPECT_THAT(run({"--help"}).out, HasSubstr("scallop " + command));
  }
  EXPECT_EQ(run({}).status, 2);
}

TEST_F(Cli, InfoMeasuresThePartAndItsFaces) {
  const json info = answer({"info", "box.step", "--faces", "-x", "--faces", "+z"});
  EXPECT_EQ(info.at("format"), "STEP");
  EXPECT_EQ(info.at("solids"), 1);
  EXPECT_EQ(info.at("faces"), 6);
  EXPECT_EQ(info.at("valid"), true);
  EXPECT_NEAR(info.at("volume"), 60 * 40 * 30, 1e-6);
  EXPECT_NEAR(info.at("area"), 2 * (60 * 40 + 60 * 30 + 40 * 30), 1e-6);
  EXPECT_EQ(info.at("bounds"), json({{"min", {0, 0, 0}}, {"max", {60, 40, 30}}}));
  ASSERT_EQ(info.at("face_list").size(), 2U);
  const json& top = info.at("face_list").at(1);
  EXPECT_EQ(top.at("number"), 6);
  EXPECT_EQ(top.at("surface"), "plane");
  EXPECT_NEAR(top.at("area"), 60 * 40, 1e-6);
  EXPECT_NEAR(top.at("point").at(2), 30, 1e-9);
}

TEST_F(Cli, ShellWritesWhatItReports) {
  const json shelled = answer({"shell", "box.step", "-o", "out.step", "-t", "2", "--open", "+z"});
  const double volume = 60 * 40 * 30 - 56 * 36 * 28;
  EXPECT_NEAR(shelled.at("volume"), volume, 1e-3);
  EXPECT_EQ(shelled.at("solids"), 1);
  EXPECT_EQ(shelled.at("faces"), 5 + 5 + 1);
  EXPECT_EQ(shelled.at("vanished_faces"), json::array());
  EXPECT_EQ(shelled.at("warnings"), json::array());
  EXPECT_NEAR(answer({"info", "out.step"}).at("volume"), volume, 1e-3);
}

TEST_F(Cli, ShellTakesEveryOption) {
  const auto volumeWith = [&](Words options) {
    options.insert(options.begin(), {"shell", "box.step", "-o", "out.brep"});
    return answer(options).at("volume").get<double>();
  };
  EXPECT_NEAR(volumeWith({"-t", "0.1in"}), 72000 - 54.92 * 34.92 * 24.92, 1e-3);
  EXPECT_NEAR(volumeWith({"-t", "2", "--open", "+z", "--open", "-x", "--face-thickness", "@30,20,0=5"}),
              72000 - 58 * 36 * 25, 1e-3);
  EXPECT_NEAR(volumeWith({"-t", "2", "--outward"}), 64 * 44 * 34 - 72000, 1e-3);
  // Slabs on the faces, quarter cylinders on the edges and a ball's eighths on the corners.
  EXPECT_NEAR(volumeWith({"-t", "2", "--outward", "--join", "round"}), 10800 * 2 + M_PI * 4 * 130 + M_PI * 32 / 3, 0.1);
}

TEST_F(Cli, ShellWarnsWhenNoCavityIsLeft) {
  const json shelled = answer({"shell", "box.step", "-o", "out.step", "-t", "16"});
  EXPECT_NEAR(shelled.at("volume"), 72000, 1e-3);
  EXPECT_FALSE(shelled.at("warnings").empty());
}

TEST_F(Cli, ShellsTheLooseFacesOfAnIgesFile) {
  IGESControl_Controller::Init();
  IGESControl_Writer writer("MM", /*modecr: faces*/ 0);
  writer.AddShape(block(60, 40, 30));
  ASSERT_TRUE(writer.Write((folder / "box.igs").c_str()));
  const json shelled = answer({"shell", "box.igs", "-o", "out.igs", "-t", "2", "--open", "+z"});
  EXPECT_NEAR(shelled.at("volume"), 72000 - 56 * 36 * 28, 0.01);
  EXPECT_NEAR(answer({"info", "out.igs"}).at("volume"), 72000 - 56 * 36 * 28, 0.01);
}

// The demo's job. The wall and the cavity must add up to the screw.
TEST_F(Cli, ShellsARealStepFile) {
  const std::string screw = SCALLOP_OCCT_DATA_DIR "/step/screw.step";
  answer({"shell", screw, "-o", "wall.step", "-t", "0.8", "--open", "-z"});
  const json cavity = answer({"offset", screw, "-o", "cavity.brep", "-d", "-0.8", "--face-distance", "-z=0"});
  const json wall = answer({"info", "wall.step"});
  EXPECT_EQ(wall.at("valid"), true);
  EXPECT_NEAR(wall.at("volume").get<double>() + cavity.at("volume").get<double>(), answer({"info", screw}).at("volume"),
              0.5);
  // The shank has a radius of 5 about x = -17.898, y = -0.826, so the cavity's is 4.2.
  EXPECT_EQ(answer({"info", "wall.step", "--faces", "@-17.898,3.374,-20"}).at("face_list").at(0).at("surface"),
            "cylinder");
}

TEST_F(Cli, OffsetGrowsShrinksAndMayReplaceItsInput) {
  EXPECT_NEAR(answer({"offset", "box.step", "-o", "a.stl", "-d", "1", "--face-distance", "-z=0"}).at("volume"),
              62 * 42 * 31, 1e-3);
  expectRefusal({"offset", "box.step", "-o", "box.step", "-d", "-16"}, 1, "empty_result", "");
  answer({"offset", "box.step", "-o", "box.step", "-d", "-2"});
  EXPECT_NEAR(answer({"info", "box.step"}).at("volume"), 56 * 36 * 26, 1e-3);
}

}  // namespace
}  // namespace scallop::test
