// Runs a program as a user would.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace scallop::test {

struct Finished {
  int status = -1;  // 128 + N after signal N
  std::string out;
  std::string err;
};

Finished runProgram(const std::vector<std::string>& command, const std::filesystem::path& folder);

}  // namespace scallop::test
