#include "occt_bridge/exchange/writing/pending_file.h"

#include <gtest/gtest.h>

#include <csignal>
#include <ostream>

#include "tests/support/scratch_folder.h"

namespace scallop::exchange {
namespace {

void dieWhileWriting(const std::string& target) {
  PendingFile file(target);
  file.write([](std::ostream& stream) {
    stream << "half of it" << std::flush;
    std::raise(SIGKILL);
  });
}

TEST(PendingFileDeathTest, LeavesNoTraceOfAWriterThatIsKilled) {
  const test::ScratchFolder folder;
  folder.write("old.step", "precious");
  const auto before = folder.snapshot();
  EXPECT_EXIT(dieWhileWriting(folder / "old.step"), testing::KilledBySignal(SIGKILL), "");
  EXPECT_EXIT(dieWhileWriting(folder / "new.step"), testing::KilledBySignal(SIGKILL), "");
  EXPECT_EQ(folder.snapshot(), before);
}

}  // namespace
}  // namespace scallop::exchange
