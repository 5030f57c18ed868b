// Reading a 3-axis milling program, whoever wrote it, as LinuxCNC would run it. No cutting move is passed over in
// silence: one that cannot be followed is an error or a warning that names its line.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/machining/toolpath/pass.h"

namespace scallop::gcode {

// Of the tool's tip, in millimetres. When the tool comes from an unknown place, `from` is where it arrives.
struct Motion {
  Vec3 from;
  toolpath::Segment segment;
  bool rapid = false;
  int line = 0;  // from 1
  int tool = 0;  // its number; 0 before any tool change
  double feed = 0;
};

// A sideways rapid at a known height, to or from an unknown X or Y.
struct BlindRapid {
  double z = 0;
  int line = 0;
};

struct Program {
  std::optional<std::string> error;  // starts with "line N: "; all else is empty then
  std::vector<Motion> motions;       // in the order that they run
  std::optional<BlindRapid> lowestBlindRapid;
  std::vector<std::string> warnings;
};

struct ReadOptions {
  double toolRadius = 0;  // what G41 and G42 offset the path by
  // Loops, subroutines and cycles may add this many lines and moves to the program's own, so that an endless one ends.
  int mostRepeats = 2000000;
  // By number, if several tools are known. `toolRadius` then holds until the first tool change.
  std::map<int, double> toolRadii = {};
};

Program readProgram(std::string_view text, const ReadOptions& options = {});

}  // namespace scallop::gcode
