// The drilling, boring and tapping cycles, as LinuxCNC moves in them.
#pragma once

#include "core/machining/gcode/reading/modes.h"
#include "core/machining/gcode/reading/track.h"

namespace scallop::gcode {

// G73, G74, G76, and G81 to G89; in tenths.
bool isCycle(int code);

// A run of blocks in cycles. It keeps the words that each block may leave out, and the level that the run started at.
class Cycles {
 public:
  // `zero` is the work offset's, and `shift` what G92 adds to it. Throws a ProgramError.
  void run(int code, const Block& block, const Modes& modes, const Place& zero, const Vec3& shift, Track& track,
           Journal& journal);

 private:
  Block kept_;
  std::optional<Ordinate> startLevel_;
};

}  // namespace scallop::gcode
