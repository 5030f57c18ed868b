// A file that appears whole or not at all: it is written beside its target and renamed over it.
// Everything here throws a FailureError with the code `unwritableOutput`.
#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <string>

namespace scallop::exchange {

[[noreturn]] void refuseOutput(const std::filesystem::path& target, const std::string& cause);

// Touches nothing, so that a mistyped name can be refused before a long computation.
void requireWritable(const std::filesystem::path& target);

class PendingFile {
 public:
  explicit PendingFile(std::filesystem::path target);
  // Without a commit, the target is as it was.
  ~PendingFile();
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;

  void write(const std::function<void(std::ostream&)>& writer);
  // Where the content is until the commit.
  const std::filesystem::path& temporaryPath() const { return temporary_; }
  void commit();

 private:
  std::filesystem::path target_;
  std::filesystem::path temporary_;
  int descriptor_ = -1;
};

}  // namespace scallop::exchange
