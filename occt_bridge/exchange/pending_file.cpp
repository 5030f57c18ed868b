#include "occt_bridge/exchange/pending_file.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <fstream>
#include <locale>
#include <random>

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

fs::path temporaryBeside(const fs::path& target) {
  std::random_device random;
  return resolved(target).replace_filename(fmt::format(".scallop-{:08x}{:08x}.tmp", random(), random()));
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
  if (::access(path.parent_path().c_str(), W_OK) != 0) refuseWithErrno(target);
  if (!fs::exists(path, ignored)) return;
  if (!fs::is_regular_file(path, ignored)) refuseOutput(target, "it exists and is not a file");
  if (::access(path.c_str(), W_OK) != 0) refuseWithErrno(target);
}

PendingFile::PendingFile(fs::path target) : target_(std::move(target)) {
  requireWritable(target_);
  descriptor_ = ::open(resolved(target_).parent_path().c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666);
  temporary_ = fmt::format("/proc/self/fd/{}", descriptor_);
  if (descriptor_ >= 0 && ::access(temporary_.c_str(), R_OK | W_OK) == 0) return;
  // NFS and FAT have no nameless files.
  if (descriptor_ >= 0) ::close(descriptor_);
  temporary_ = temporaryBeside(target_);
  named_ = true;
  descriptor_ = ::open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) refuseWithErrno(target_);
}

PendingFile::~PendingFile() {
  ::close(descriptor_);
  std::error_code ignored;
  if (named_) fs::remove(temporary_, ignored);
}

void PendingFile::write(const std::function<void(std::ostream&)>& writer) {
  errno = 0;
  std::ofstream stream(temporary_, std::ios::binary);
  stream.imbue(std::locale::classic());
  if (stream) writer(stream);
  stream.close();
  if (!stream) refuseWithErrno(target_);
}

bool PendingFile::linkAs(const fs::path& name) const {
  return ::linkat(AT_FDCWD, temporary_.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

void PendingFile::commit() {
  const fs::path path = resolved(target_);
  std::error_code error;
  if (const fs::file_status replaced = fs::status(path, error); fs::exists(replaced)) {
    fs::permissions(temporary_, replaced.permissions(), error);
  }
  // Otherwise a power cut could leave the new name on data that never reached the disk.
  if (::fsync(descriptor_) != 0) refuseWithErrno(target_);
  if (!settleOn(Commits::begun)) throw FailureError(FailureCode::cancelled, "cancelled");
  if (!named_) {
    if (linkAs(path)) return;
    // Only a rename can replace a file.
    const fs::path name = temporaryBeside(target_);
    if (!linkAs(name)) refuseWithErrno(target_);
    temporary_ = name;
    named_ = true;
  }
  fs::rename(temporary_, path, error);
  if (error) refuseOutput(target_, error.message());
}

}  // namespace scallop::exchange
