#include "core/platform/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>

#include <cstdlib>
#include <random>

#include "core/platform/linux/system_calls.h"

namespace scallop::platform {
namespace {

namespace fs = std::filesystem;

fs::path pathOf(int descriptor) { return fmt::format("/proc/self/fd/{}", descriptor); }

fs::path unusedNameIn(const fs::path& folder) {
  std::random_device random;
  return folder / fmt::format(".scallop-{:08x}{:08x}.tmp", random(), random());
}

bool addName(const fs::path& file, const fs::path& name) {
  return ::linkat(AT_FDCWD, file.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

}  // namespace

std::error_code writeRefusal(const fs::path& path) {
  return {::access(path.c_str(), W_OK) == 0 ? 0 : errno, std::generic_category()};
}

DraftFile::DraftFile(const fs::path& folder)
    : folder_(folder), descriptor_(::open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666)) {
  path_ = pathOf(descriptor_);
  if (descriptor_ >= 0 && ::access(path_.c_str(), R_OK | W_OK) == 0) return;
  // NFS and FAT have no nameless files.
  if (descriptor_ >= 0) ::close(descriptor_);
  path_ = unusedNameIn(folder_);
  isNamed_ = true;
  descriptor_ = ::open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) throwSystemError();
}

DraftFile::~DraftFile() {
  ::close(descriptor_);
  std::error_code ignored;
  if (isNamed_) fs::remove(path_, ignored);
}

void DraftFile::flushToDisk() const {
  if (::fsync(descriptor_) != 0) throwSystemError();
}

void DraftFile::publish(const fs::path& name) {
  if (!isNamed_) {
    if (addName(path_, name)) return;
    // Only a rename can replace a file.
    const fs::path interim = unusedNameIn(folder_);
    if (!addName(path_, interim)) throwSystemError();
    path_ = interim;
    isNamed_ = true;
  }
  fs::rename(path_, name);
}

MemoryFile::MemoryFile(std::string_view bytes) : descriptor_(::memfd_create("scallop", MFD_CLOEXEC)) {
  if (descriptor_ >= 0 && writeAll(descriptor_, bytes)) return;
  const int error = errno;
  ::close(descriptor_);
  throwSystemError(error);
}

MemoryFile::~MemoryFile() { ::close(descriptor_); }

fs::path MemoryFile::path() const { return pathOf(descriptor_); }

TemporaryFolder::TemporaryFolder() {
  std::string name = fs::temp_directory_path() / "scallop-XXXXXX";
  if (::mkdtemp(name.data()) == nullptr) throwSystemError();
  path_ = name;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

}  // namespace scallop::platform
