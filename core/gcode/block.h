// The words of one line of G-code.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace scallop::gcode {

// Of every length after G20.
constexpr double kMillimetresPerInch = 25.4;

struct Word {
  char letter = 0;  // in upper case
  double value = 0;

  std::string text() const;
};

// What is wrong with a line, without its number.
struct BlockError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// Leaves out comments of both styles, and spaces wherever they are. Throws a BlockError.
std::vector<Word> wordsOf(std::string_view line);

}  // namespace scallop::gcode
