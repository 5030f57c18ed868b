#include <gmock/gmock.h>

#include "tests/support/process.h"
#include "tests/support/scratch_folder.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

constexpr const char* kScript = R"tcl(
box b 40 30 6
pcylinder c 2.5 8
ttranslate c 20 15 -1
bcut part b c
puts [scmill job part -tool flat:6 -tool drill:5 -stock -2,-2,0,42,32,6 -sheet job.html]
scgcode job job.nc -post fanuc
puts [scgcode job job.ngc -post grbl]
puts [scverify part job -tool flat:6 -tool drill:5 -stock -2,-2,0,42,32,6 -milled left.stl]
puts [scdrill holes part -tool flat:3]
puts [scprofile outline part -tool flat:3 -stock -9,-9,0,49,39,6 -tabs 2]
catch {scmill job part -tool flat:6 -stock 1,1,1,2,2,2} message
puts $message
puts {TEST COMPLETED}
)tcl";

TEST(Draw, MillsDrillsAndProfiles) {
  const ScratchFolder folder;
  const Finished finished =
      runProgram({SCALLOP_BIN_DIR "/scallop-draw", "-b", "-f", folder.write("test.tcl", kScript)}, folder.path());
  for (const char* words : {"holes drilled: 1", "wrote job-2-T1.ngc", "no gouge", "overloads: 0", "holes bored: 1",
                            "tabs: 2", "the stock does not hold the part", "TEST COMPLETED"}) {
    EXPECT_THAT(finished.out, HasSubstr(words)) << finished.err;
  }
  EXPECT_THAT(contentOf(folder / "job.nc"), testing::AllOf(HasSubstr("T2 M6"), HasSubstr("G83 X20. Y15.")));
  EXPECT_THAT(contentOf(folder / "job.html"), HasSubstr("drill:5"));
  EXPECT_THAT(contentOf(folder / "left.stl"), testing::StartsWith("Scallop"));
}

}  // namespace
}  // namespace scallop::test
