// What the reading of a program has to tell: the line that it is on, its warnings, and its error.
#pragma once

#include <cstdint>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

namespace scallop::gcode {

// What is wrong with the journal's current line, without its number.
struct ProgramError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Journal {
 public:
  Journal(int lineCount, int mostRepeats)
      : mostRepeats_(mostRepeats), stepsLeft_(std::int64_t{lineCount} + mostRepeats) {}

  int line() const { return line_; }
  void setLine(int line) { line_ = line; }
  std::string withLine(const std::string& text) const;

  // The same text is told only once, with the first line that drew it.
  void warn(const std::string& text);
  const std::vector<std::string>& warnings() const { return warnings_; }

  // Counts one line that is run, or one move of a cycle. Throws when there have been too many.
  void countStep();

 private:
  int line_ = 1;
  int mostRepeats_;
  std::int64_t stepsLeft_;
  std::set<std::string> told_;
  std::vector<std::string> warnings_;
};

}  // namespace scallop::gcode
