// The words of one line, with their values worked out.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/machining/gcode/reading/parameters.h"

namespace scallop::gcode {

struct Block {
  std::vector<int> gCodes;  // in tenths, so G91.1 is 911
  std::vector<int> mCodes;
  std::array<std::optional<double>, 26> values;  // of the other letters

  const std::optional<double>& operator[](int letter) const { return values[letter - 'A']; }
  bool hasAny(std::string_view letters) const;
  bool hasG(int tenths) const;
  bool hasM(int code) const;
};

// The line's assignments take effect after all of it is read. Throws a ProgramError.
Block blockOf(std::string_view code, Parameters& parameters);

// Throws a ProgramError that says that the word is not supported.
[[noreturn]] void refuseWord(char letter, double value);
[[noreturn]] void refuseG(int tenths);

}  // namespace scallop::gcode
