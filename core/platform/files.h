// What Scallop needs of a file system, beyond the standard library. A refusal is thrown as a std::system_error.
#pragma once

#include <filesystem>
#include <string_view>
#include <system_error>

namespace scallop::platform {

// Why this process may not write to the file or folder. No error if it may.
std::error_code writeRefusal(const std::filesystem::path& path);

// A new file that gets its name once it is complete. Without one it is removed, where possible even after a kill.
class DraftFile {
 public:
  explicit DraftFile(const std::filesystem::path& folder);
  ~DraftFile();
  DraftFile(const DraftFile&) = delete;
  DraftFile& operator=(const DraftFile&) = delete;

  // Opens the content until `publish`. It has no extension, and nothing can be made beside it.
  const std::filesystem::path& path() const { return path_; }
  void flushToDisk() const;
  // In one step, in place of any file of that name. The name is in the draft's folder.
  void publish(const std::filesystem::path& name);

 private:
  std::filesystem::path folder_, path_;
  bool isNamed_ = false;
  int descriptor_ = -1;
};

// Bytes in memory, for a parser that takes nothing but a file's name.
class MemoryFile {
 public:
  explicit MemoryFile(std::string_view bytes);
  ~MemoryFile();
  MemoryFile(const MemoryFile&) = delete;
  MemoryFile& operator=(const MemoryFile&) = delete;

  std::filesystem::path path() const;

 private:
  int descriptor_ = -1;
};

// Only its user can enter it. It is removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  ~TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace scallop::platform
