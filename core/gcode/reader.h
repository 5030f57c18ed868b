// Reading a 3-axis milling program, whoever wrote it. What would move the tool in a way that is not modelled is an
// error that names its line, and is never passed over.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/toolpath/pass.h"

namespace scallop::gcode {

// Of the tool's tip, in millimetres. When the tool comes from an unknown place, `from` is where it arrives.
struct Motion {
  Vec3 from;
  toolpath::Segment segment;
  bool rapid = false;
  int line = 0;  // from 1
};

struct Program {
  std::optional<std::string> error;  // starts with "line N: "; there are no motions then
  std::vector<Motion> motions;
  std::vector<std::string> warnings;
};

Program readProgram(std::string_view text);

}  // namespace scallop::gcode
