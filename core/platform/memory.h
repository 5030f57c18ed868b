// Advice to the system about memory, and limits on it.
#pragma once

#include <cstddef>
#include <cstdint>

namespace scallop::platform {

// Only advice: it changes no content, and a system may ignore it.
void askForLargePages(void* start, const void* end);

// While it lives, the whole process can get only this many more bytes.
class MemoryLimit {
 public:
  explicit MemoryLimit(std::size_t moreBytes);
  ~MemoryLimit();
  MemoryLimit(const MemoryLimit&) = delete;
  MemoryLimit& operator=(const MemoryLimit&) = delete;

 private:
  bool isSet_ = false;  // not if the system does not say how much is in use
  std::uint64_t before_ = 0, ceiling_ = 0;
};

// Zeroed bytes that this process shares with the child processes that it starts later.
class SharedMemory {
 public:
  explicit SharedMemory(std::size_t bytes);
  ~SharedMemory();
  SharedMemory(const SharedMemory&) = delete;
  SharedMemory& operator=(const SharedMemory&) = delete;

  // Null if the system refused.
  void* data() const { return data_; }

 private:
  void* data_ = nullptr;
  std::size_t bytes_;
};

}  // namespace scallop::platform
