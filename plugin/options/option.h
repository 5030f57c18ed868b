// The one description of an operation's options, from which each front end builds its parser and its help.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace scallop::plugin {

enum class OptionKind : std::uint8_t {
  flag,
  positiveLength,
  nonZeroLength,
  lengthFromZero,
  length,
  number,      // without a unit
  text,        // checked by the operation
  choice,      // one of `choices`; the first is the default
  faces,       // may be repeated
  faceLength,  // faces with a length of 0 or more; may be repeated
};

enum class Presence : std::uint8_t { optional, required };

struct Option {
  std::string name;  // --name on the command line, -name in Draw
  OptionKind kind = OptionKind::flag;
  std::string placeholder;  // stands for the value in help
  std::string help;
  // Draw takes the required lengths by position.
  Presence presence = Presence::optional;
  char letter = 0;  // the command line's short form
  std::vector<std::string> choices = {};
  std::string drawName = {};  // where Draw has a shorter name as well
  bool repeats = false;       // a text that may be given several times
};

}  // namespace scallop::plugin
