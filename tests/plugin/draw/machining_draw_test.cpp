#include "tests/plugin/cli/cli_fixture.h"
#include "tests/support/text.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

TEST_F(Cli, DrawHasTheBallCommands) {
  folder.write("low.nc", "G1 X5 Y5 Z29\n");
  const auto script = folder.write("test.tcl", R"(
    pload MODELING
    box b 60 40 30
    scraster r b -tool ball:6 -scallop 0.05 -angle 90
    if {![string match "no gouge*uncut: 0 of 2400*" [scverify b r -tool ball:6 -map map.png]]} { error raster }
    if {![string match "1 path*" [scprobe p b -tool ball:6 -plane 0,1,0,20]]} { error probe }
    if {![catch {scverify b low.nc -tool ball:6} said] || ![string match "*line 1 gouges*" $said]} { error gouge }
    puts {TEST COMPLETED}
  )");
  const Finished finished = runProgram({SCALLOP_BIN_DIR "/scallop-draw", "-b", "-f", script}, folder.path());
  EXPECT_THAT(finished.out, HasSubstr("TEST COMPLETED")) << finished.err;
  EXPECT_TRUE(std::filesystem::exists(folder / "map.png"));
}

TEST_F(Cli, DrawHasTheFlatCommands) {
  const std::string script = R"(
    pload MODELING
    box b 60 40 10; box hole 5 5 6 18 18 9; bcut tray b hole; explode b f
    puts [scpocket p tray -tool flat:6 -stepover 2.5 -stepdown 4]
    scgcode p p.ngc
    scoffset r b_6 -2
    puts [sprops r]
    puts [scskeleton s b -faces b_6 -svg s.svg]
  )";
  const Finished finished =
      runProgram({SCALLOP_BIN_DIR "/scallop-draw", "-b", "-f", folder.write("test.tcl", script)}, folder.path());
  EXPECT_THAT(finished.out, testing::AllOf(HasSubstr("3 paths, 84.0 mm"), testing::ContainsRegex("Mass : +2016"),
                                           HasSubstr("greatest clearance 20 mm")));
  EXPECT_THAT(contentOf(folder / "p.ngc"), HasSubstr("M2"));
  EXPECT_THAT(contentOf(folder / "s.svg"), HasSubstr("<svg"));
}

}  // namespace
}  // namespace scallop::test
