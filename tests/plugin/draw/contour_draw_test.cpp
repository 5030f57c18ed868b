#include <gmock/gmock.h>

#include "tests/support/process.h"
#include "tests/support/scratch_folder.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

constexpr const char* kScript = R"tcl(
box b 60 40 30
explode b f
puts "directions [llength [scgauss b -output map.svg]]"
puts "across two [scgauss b -faces b_1 +z]"
psphere s 5
puts "sphere <[scgauss s]>"
dset gap 8
puts [sccontour r b -tool ball:6 -normal 0,0,1 -spacing gap -up +z -direction climb]
puts "wires [llength [explode r w]]"
scgcode r levels.nc -post grbl -units in
catch {scgcode b block.nc} message
puts $message
catch {sccontour r b -scallop 0.1} message
puts $message
catch {sccontour r b -tool ball:6 -scallop 0.1 -faces b_5} message
puts $message
scgcode r again.nc -post grbl -units in
puts {TEST COMPLETED}
)tcl";

TEST(Draw, FindsDirectionsContoursAndWritesGcode) {
  const ScratchFolder folder;
  const Finished finished =
      runProgram({SCALLOP_BIN_DIR "/scallop-draw", "-b", "-f", folder.write("test.tcl", kScript)}, folder.path());
  // Three loops, each 200 long with a circle of radius 3 at its corners.
  for (const char* words : {"directions 4\n", "across two {0.000000 1.000000 0.000000 90.0000}", "sphere <>",
                            "3 paths, 656.5 mm", "wires 3\n", "scgcode: there is no tool path 'b'",
                            "sccontour: tool is missing", "nothing would be cut", "TEST COMPLETED"}) {
    EXPECT_THAT(finished.out, HasSubstr(words)) << finished.err;
  }
  EXPECT_THAT(contentOf(folder / "map.svg"), HasSubstr("largest-circle"));
  EXPECT_THAT(contentOf(folder / "levels.nc"), testing::AllOf(HasSubstr("G20"), HasSubstr("G2 X")));
  EXPECT_EQ(contentOf(folder / "again.nc"), contentOf(folder / "levels.nc"));
}

}  // namespace
}  // namespace scallop::test
