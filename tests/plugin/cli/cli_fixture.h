// Runs the built `scallop` in a folder that holds box.step, a block of 60 x 40 x 30.
#pragma once

#include <gmock/gmock.h>
#include <nlohmann/json.hpp>

#include <sstream>

#include "occt_bridge/exchange/writing/write_shape.h"
#include "tests/support/process.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {

class Cli : public testing::Test {
 protected:
  using Words = std::vector<std::string>;

  Cli() { exchange::writeShape(block(60, 40, 30), folder / "box.step"); }

  Finished run(Words words) const {
    words.insert(words.begin(), SCALLOP_BIN_DIR "/scallop");
    return runProgram(words, folder.path());
  }

  // A line for the shell, which finds the built `scallop` first.
  Finished script(const std::string& line) const {
    return runProgram({"sh", "-c", "PATH=$0:$PATH; " + line, SCALLOP_BIN_DIR}, folder.path());
  }

  // The answers of a batch.
  static std::vector<nlohmann::json> linesOf(const std::string& output) {
    std::vector<nlohmann::json> answers;
    std::istringstream lines(output);
    for (std::string line; std::getline(lines, line);) answers.push_back(nlohmann::json::parse(line));
    return answers;
  }

  // Parsing throws unless standard output is exactly one JSON value.
  nlohmann::json answer(Words words) const {
    words.emplace_back("--json");
    const Finished finished = run(words);
    EXPECT_EQ(finished.status, 0) << finished.err;
    return nlohmann::json::parse(finished.out);
  }

  // Expects the status, the code and the cause, and that no file changed. Returns the error.
  nlohmann::json expectRefusal(Words words, int status, const std::string& code, const std::string& cause) const {
    SCOPED_TRACE(testing::PrintToString(words));
    const auto before = folder.snapshot();
    words.emplace_back("--json");
    const Finished finished = run(words);
    EXPECT_EQ(finished.status, status);
    EXPECT_THAT(finished.err, testing::HasSubstr(cause));
    EXPECT_TRUE(folder.snapshot() == before);
    nlohmann::json error = nlohmann::json::parse(finished.out).at("error");
    EXPECT_EQ(error.at("code"), code);
    EXPECT_THAT(error.at("message").get<std::string>(), testing::HasSubstr(cause));
    return error;
  }

  ScratchFolder folder;
};

}  // namespace scallop::test
