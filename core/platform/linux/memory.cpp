#include "core/platform/memory.h"

#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <memory>

namespace scallop::platform {
namespace {

// 0 if the system does not say.
std::size_t dataBytesInUse() {
  std::ifstream statistics("/proc/self/statm");
  std::array<std::size_t, 6> pages{};
  for (std::size_t& field : pages) statistics >> field;
  return pages.back() * sysconf(_SC_PAGESIZE);
}

}  // namespace

void askForLargePages(void* start, const void* end) {
  constexpr std::size_t kLargePage = std::size_t{2} << 20;
  std::size_t bytes = static_cast<const char*>(end) - static_cast<const char*>(start);
  // Only whole pages within the array, as its neighbours may be the host's.
  if (std::align(kLargePage, kLargePage, start, bytes) != nullptr)
    madvise(start, bytes / kLargePage * kLargePage, MADV_HUGEPAGE);
}

MemoryLimit::MemoryLimit(std::size_t moreBytes) {
  rlimit limit{};
  const std::size_t inUse = dataBytesInUse();
  if (inUse == 0 || getrlimit(RLIMIT_DATA, &limit) != 0) return;
  before_ = limit.rlim_cur;
  ceiling_ = limit.rlim_max;
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_cur, inUse + moreBytes);
  isSet_ = setrlimit(RLIMIT_DATA, &limit) == 0;
}

MemoryLimit::~MemoryLimit() {
  const rlimit limit{before_, ceiling_};
  if (isSet_) setrlimit(RLIMIT_DATA, &limit);
}

SharedMemory::SharedMemory(std::size_t bytes) : bytes_(bytes) {
  void* memory = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory != MAP_FAILED) data_ = memory;
}

SharedMemory::~SharedMemory() {
  if (data_ != nullptr) munmap(data_, bytes_);
}

}  // namespace scallop::platform
