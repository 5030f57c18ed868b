// Reading values from a line of bare code: numbers, parameters, functions and expressions in brackets, with LinuxCNC's
// rules. Every fault is a ProgramError.
#pragma once

#include <string>
#include <string_view>

#include "core/machining/gcode/reading/parameters.h"

namespace scallop::gcode {

class Scanner {
 public:
  Scanner(std::string_view code, const Parameters& parameters) : rest_(code), parameters_(parameters) {}

  bool atEnd() const { return rest_.empty(); }
  // Not at the end.
  char takeCharacter();
  // Takes `text` if that comes next.
  bool take(std::string_view text);
  // It is finite. `owner` names what the value belongs to, for the error if there is none.
  double takeValue(char owner);
  // What follows a "#", as `Parameters` names it.
  std::string takeParameterName();

 private:
  double takeOperand(char owner);
  double takeNumber(char owner);
  double takeBracketed();
  double takeOperations(int leastPrecedence);

  std::string_view rest_;
  const Parameters& parameters_;
  int depth_ = 0;
};

}  // namespace scallop::gcode
