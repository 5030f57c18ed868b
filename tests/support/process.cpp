#include "tests/support/process.h"

#include <sys/wait.h>

#include <cstdlib>

#include "tests/support/scratch_folder.h"

namespace scallop::test {
namespace {

std::string shellWord(const std::string& text) {
  std::string word = "'";
  for (const char letter : text) word += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  return word + "'";
}

}  // namespace

Finished runProgram(const std::vector<std::string>& command, const std::filesystem::path& folder) {
  const ScratchFolder streams;
  std::string line = "cd " + shellWord(folder) + " &&";
  for (const std::string& word : command) line += " " + shellWord(word);
  line += " </dev/null >" + shellWord(streams / "out") + " 2>" + shellWord(streams / "err");
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), contentOf(streams / "out"),
          contentOf(streams / "err")};
}

}  // namespace scallop::test
