// A temporary folder for one test, removed with all that it holds.
#pragma once

#include <filesystem>
#include <map>
#include <string>

namespace scallop::test {

std::string contentOf(const std::filesystem::path& file);

class ScratchFolder {
 public:
  ScratchFolder();
  ~ScratchFolder();
  ScratchFolder(const ScratchFolder&) = delete;
  ScratchFolder& operator=(const ScratchFolder&) = delete;

  const std::filesystem::path& path() const { return path_; }
  std::string operator/(const std::string& name) const { return path_ / name; }

  // Returns the file's path.
  std::string write(const std::string& name, const std::string& content) const;
  // Every file's name and content, to show that nothing was touched.
  std::map<std::string, std::string> snapshot() const;

 private:
  std::filesystem::path path_;
};

}  // namespace scallop::test
