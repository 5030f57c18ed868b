#include <fmt/core.h>
#include <gmock/gmock.h>

#include "tests/support/process.h"
#include "tests/support/scratch_folder.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

constexpr const char* kScallopDraw = SCALLOP_BIN_DIR "/scallop-draw";

constexpr const char* kPreamble = R"tcl(
pload MODELING
proc expectVolume {name expected} {
  regexp {Mass *: *(\S+)} [uplevel 1 [list vprops $name 1e-7 -full]] -> volume
  set expected [expr $expected]
  if {abs($volume - $expected) > 0.1} { error "$name has the volume $volume, not $expected" }
}
proc expectError {script words} {
  if {![catch {uplevel 1 $script} message]} { error "no error from: $script" }
  if {[string first $words $message] < 0} { error "$script said: $message" }
}
box b 60 40 30
explode b f
)tcl";

// Draw exits 0 whatever happens, so a script passes only by reaching its last line.
void expectPasses(const std::string& script, std::vector<std::string> draw = {kScallopDraw}) {
  const ScratchFolder folder;
  draw.insert(draw.end(), {"-b", "-f", folder.write("test.tcl", kPreamble + script + "\nputs {TEST COMPLETED}\n")});
  const Finished finished = runProgram(draw, folder.path());
  EXPECT_THAT(finished.out, HasSubstr("TEST COMPLETED")) << finished.err;
}

TEST(Draw, TheStockProgramLoadsThePlugin) {
  const char* chosen = std::getenv("SCALLOP_DRAW");
  const char* stock = std::filesystem::exists("/usr/bin/occt-draw") ? "occt-draw" : SCALLOP_TOOLKIT_DIR "/DRAWEXE";
  expectPasses(
      R"(
    pload -ScallopPlugin SCALLOP
    scshell r b 2 -open b_6
    expectVolume r {72000 - 56*36*28}
  )",
      {"env", "CSF_ScallopPluginDefaults=" SCALLOP_TOOLKIT_DIR, "LD_LIBRARY_PATH=" SCALLOP_TOOLKIT_DIR,
       chosen != nullptr ? chosen : stock});
}

TEST(Draw, CommandsTakeEveryOption) {
  expectPasses(R"(
    dset wall 2
    scshell r b wall -open b_6 -x -thickness b_5 wall+3 -join sharp
    expectVolume r {72000 - 58*36*25}
    scshell r b 0.1in -outward
    expectVolume r {65.08*45.08*35.08 - 72000}
    scoffset r b -2 -distance +z 0
    expectVolume r {56*36*28}
    expectVolume b 72000
  )");
}

TEST(Draw, CommandsLeaveAHistory) {
  expectPasses(R"(
    scshell r b 2 -open b_6
    savehistory h
    generated floor h b_5
    regexp {Mass *: *(\S+)} [sprops floor] -> area
    if {abs($area - 56*36) > 0.01} { error "the floor's area is $area" }
  )");
}

TEST(Draw, FailuresAreTclErrorsAndKeepTheOldResult) {
  expectPasses(R"(
    box r 1 1 1
    box other 1 1 1
    explode other f
    expectError {scshell r b} "usage: scshell result shape thickness"
    expectError {scshell r nothing 2} "no shape 'nothing'"
    expectError {scshell r b 0} "thickness must be above 0"
    expectError {scshell r b 1,5} "no comma"
    expectError {scshell r b 2 -thickness b_1 typo} "must be a number"
    expectError {scshell r b 2 -open} "lacks a value"
    expectError {scshell r b 2 -open b_6 -outwards} "no option '-outwards'"
    expectError {scshell r b 2 -open other_1} "not a face of the shape"
    expectError {scoffset r b -16} "scoffset: "
    expectVolume r 1
  )");
}

TEST(Draw, CommandsHaveHelp) {
  expectPasses(R"(
    foreach command {scshell scoffset scoverride} {
      if {![string match "$command*" $Draw_Helps($command)]} { error "no help for $command" }
    }
  )");
}

// Running each through the stock commands too pins the arguments and signs. Each gets its own Draw, because the stock
// offsetload carries state over from the offset before.
TEST(Draw, OverriddenCommandsAgreeWithTheStockOnes) {
  const std::string sharp = "offsetparameter 1e-7 p i; ";
  const std::vector<std::pair<std::string, std::string>> volumeByScript = {
      {"offsetshape r b -2 b_6", "72000 - 56*36*28"},
      {"offsetshape r b -2 1e-7 b_6 b_1", "72000 - 58*36*28"},
      {sharp + "offsetshape r b 2", "72000 + 10800*2 + acos(-1) * (4*130 + 32/3.)"},
      {sharp + "offsetload b -2 b_6; offsetonface b_5 -4; offsetperform r", "72000 - 56*36*26"},
      {sharp + "offsetload b 2; offsetonface b_6 0 b_1 5; offsetperform r", "67*44*32"},
      {sharp + "offsetload b 0; offsetonface b_6 3; offsetperform r", "60*40*33"},
      {sharp + "offsetload b 0; offsetonface b_6 -3; offsetperform r", "60*40*27"}};
  for (const auto& [script, volume] : volumeByScript) {
    for (const char* start : {"", "scoverride; "}) {
      const std::string test = fmt::format("{}{}; expectVolume r {{{}}}", start, script, volume);
      SCOPED_TRACE(test);
      expectPasses(test);
    }
  }
}

TEST(Draw, OverrideKeepsTheChosenJoinAndOutlastsALaterPload) {
  expectPasses(R"(
    offsetparameter 1e-7 p i
    scoverride
    pload MODELING
    expectError {offsetperform r} "offsetload first"
    offsetload b 2
    offsetperform r
    expectVolume r {64*44*34}

    offsetonface b_6 -1
    expectError {offsetperform r} "some inward"
    offsetload b 0
    expectError {offsetperform r} "other than 0"
    expectError {offsetshape r b -2 b_66} "b_66"
  )");
}

TEST(Draw, EverySampleRuns) {
  const std::map<std::string, std::string> expected = {
      {"shell", "cup: 13621.9 mm3"},                         // pi * (20^2 * 40 - 18^2 * 36)
      {"offset", "pattern: 85333.5 mm3\ngasket: 1500 mm2"},  // 63 * 43 * 31.5, and 50 * 30
      {"skeleton", "length 133.137 mm"},                     // 20 + 4 * 20 * sqrt(2)
      {"gauss", "1.000000 75.96"},                           // the axis, at 90 - atan(5 / 20) degrees
      {"pocket", "no gouge"},
      {"mill", "no gouge"},
      {"contour", "no gouge"},
      {"thicken", "gutter: 1884.96 mm3"},  // pi * 10 * 2 * 30
      {"raster", "no gouge"},
      {"probe", "no gouge"},
      {"verify", "line 2 gouges the part by 0.50"}};
  std::size_t count = 0;
  for (const auto& script : std::filesystem::directory_iterator(SCALLOP_SOURCE_DIR "/samples/draw")) {
    const ScratchFolder folder;
    const Finished finished = runProgram({kScallopDraw, "-b", "-f", script.path()}, folder.path());
    EXPECT_THAT(finished.out, HasSubstr(expected.at(script.path().stem()))) << finished.err;
    const std::size_t marker = finished.out.rfind("wrote ");
    ASSERT_NE(marker, std::string::npos) << finished.out << finished.err;
    const std::string name = finished.out.substr(marker + 6);
    EXPECT_FALSE(contentOf(folder / name.substr(0, name.find('\n'))).empty()) << script;
    ++count;
  }
  EXPECT_EQ(count, expected.size());
}

}  // namespace
}  // namespace scallop::test
