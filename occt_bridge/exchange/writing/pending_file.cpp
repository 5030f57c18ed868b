#include "occt_bridge/exchange/writing/pending_file.h"

#include <fmt/core.h>

#include <atomic>
#include <cerrno>
#include <fstream>
#include <locale>

#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

namespace fs = std::filesystem;

enum class Commits : std::uint8_t { none, begun, abandoned };
std::atomic<Commits> commits = Commits::none;

// Whether `state` is the one that holds.
bool settleOn(Commits state) {
  Commits before = Commits::none;
  return commits.compare_exchange_strong(before, state) || before == state;
}

[[noreturn]] void refuseWithErrno(const fs::path& target) {
  refuseOutput(target, errno == 0 ? "the write failed" : std::generic_category().message(errno));
}

// A rename would replace a symbolic link instead of the file that it names.
fs::path resolved(const fs::path& target) {
  std::error_code error;
  const fs::path absolute = fs::absolute(target, error);
  fs::path path = error ? absolute : fs::weakly_canonical(absolute, error);
  if (error) refuseOutput(target, error.message());
  return path;
}

platform::DraftFile draftOf(const fs::path& target) {
  requireWritable(target);
  try {
    return platform::DraftFile(resolved(target).parent_path());
  } catch (const std::system_error& error) {
    refuseOutput(target, error.code().message());
  }
}

}  // namespace

bool abandonPendingFiles() { return settleOn(Commits::abandoned); }

void refuseOutput(const fs::path& target, const std::string& cause) {
  throw FailureError(FailureCode::unwritableOutput, fmt::format("cannot write {}: {}", target.string(), cause));
}

void requireWritable(const fs::path& target) {
  const fs::path path = resolved(target);
  std::error_code ignored;
  if (!fs::is_directory(path.parent_path(), ignored)) refuseOutput(target, "its folder does not exist");
  if (const auto refusal = platform::writeRefusal(path.parent_path())) refuseOutput(target, refusal.message());
  if (!fs::exists(path, ignored)) return;
  if (!fs::is_regular_file(path, ignored)) refuseOutput(target, "it exists and is not a file");
  if (const auto refusal = platform::writeRefusal(path)) refuseOutput(target, refusal.message());
}

PendingFile::PendingFile(fs::path target) : target_(std::move(target)), draft_(draftOf(target_)) {}

void PendingFile::write(const std::function<void(std::ostream&)>& writer) {
  errno = 0;
  std::ofstream stream(draft_.path(), std::ios::binary);
  stream.imbue(std::locale::classic());
  if (stream) writer(stream);
  stream.close();
  if (!stream) refuseWithErrno(target_);
}

void PendingFile::flushToDisk() {
  try {
    draft_.flushToDisk();
  } catch (const std::system_error& refusal) {
    refuseOutput(target_, refusal.code().message());
  }
}

void PendingFile::commit() {
  const fs::path path = resolved(target_);
  std::error_code error;
  if (const fs::file_status replaced = fs::status(path, error); fs::exists(replaced)) {
    fs::permissions(draft_.path(), replaced.permissions(), error);
  }
  // Otherwise a power cut could leave the new name on data that never reached the disk.
  flushToDisk();
  try {
    if (!settleOn(Commits::begun)) throw FailureError(FailureCode::cancelled, "cancelled");
    draft_.publish(path);
  } catch (const std::system_error& refusal) {
    refuseOutput(target_, refusal.code().message());
  }
}

}  // namespace scallop::exchange
