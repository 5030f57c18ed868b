#include <gmock/gmock.h>

#include "tests/support/process.h"
#include "tests/support/scratch_folder.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

TEST(Install, WorksAfterThePrefixIsMoved) {
  const ScratchFolder folder;
  const auto outputOf = [&](const std::vector<std::string>& command) {
    const Finished finished = runProgram(command, folder.path());
    EXPECT_EQ(finished.status, 0) << finished.out << finished.err;
    return finished.out;
  };
  outputOf({SCALLOP_CMAKE, "--install", SCALLOP_BUILD_DIR, "--prefix", folder / "first"});
  const std::string prefix = folder / "moved here";
  std::filesystem::rename(folder / "first", prefix);

  const std::string sample = SCALLOP_SOURCE_DIR "/samples/embed";
  outputOf({SCALLOP_CMAKE, "-S", sample, "-B", "embed", "-DCMAKE_PREFIX_PATH=" + prefix});
  outputOf({SCALLOP_CMAKE, "--build", "embed"});
  // 60*40*30 - 56*36*28
  EXPECT_THAT(outputOf({"embed/tray"}), HasSubstr("15552 mm3"));
  EXPECT_THAT(outputOf({prefix + "/bin/scallop", "info", "tray.brep"}), HasSubstr("15552 mm3"));
  // 61*41*31 - 55*35*28, through the module for other formats
  EXPECT_THAT(outputOf({prefix + "/bin/scallop", "offset", "tray.brep", "-d", "0.5", "-o", "tray.igs"}),
              HasSubstr("23631 mm3"));
  if (SCALLOP_HAS_DRAW == 0) return;
  EXPECT_THAT(outputOf({prefix + "/bin/scallop-draw", "-b", "-c", "box b 9 9 9; scoffset r b -2; puts [vprops r]"}),
              testing::ContainsRegex("Mass *: *125\n"));
}

}  // namespace
}  // namespace scallop::test
