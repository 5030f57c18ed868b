// A file that appears whole or not at all: it has no name until it is complete, and then takes its target's.
// Everything here throws a FailureError with the code `unwritableOutput`.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>

#include "core/platform/files.h"

namespace scallop::exchange {

[[noreturn]] void refuseOutput(const std::filesystem::path& target, const std::string& cause);

// Touches nothing, so that a mistyped name can be refused before a long computation.
void requireWritable(const std::filesystem::path& target);

// For a process that is about to die: no commit starts after this. False, and no effect, if one already has. It is safe
// in a signal handler.
bool abandonPendingFiles();

class PendingFile {
 public:
  // Without a commit, the target stays as it was.
  explicit PendingFile(std::filesystem::path target);

  void write(const std::function<void(std::ostream&)>& writer);
  // Opens the content until the commit. It has no extension, and nothing can be made beside it.
  const std::filesystem::path& temporaryPath() const { return draft_.path(); }
  // The commit does this too, but need not wait for the disk if it was done before.
  void flushToDisk();
  void commit();

 private:
  std::filesystem::path target_;
  platform::DraftFile draft_;
};

}  // namespace scallop::exchange
