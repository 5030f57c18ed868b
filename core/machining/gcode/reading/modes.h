// The settings that hold from one line to the next, and the G and M codes that change them.
#pragma once

#include <scallop/tool_path.h>

#include "core/machining/gcode/reading/block.h"
#include "core/machining/gcode/reading/journal.h"

namespace scallop::gcode {

// G codes, in tenths.
constexpr int kRapid = 0, kFeed = 10, kClockwise = 20, kAnticlockwise = 30, kDwell = 40, kSetOffsets = 100;
constexpr int kGoHome = 280, kStoreHome = 281, kGoToSecondHome = 300, kStoreSecondHome = 301;
constexpr int kCompensationOff = 400, kCompensateLeft = 410, kCompensateLeftBy = 411, kCompensateRight = 420,
              kCompensateRightBy = 421, kSetToolLength = 431, kAddToolLength = 432;
constexpr int kLocalShift = 520, kMachineFrame = 530, kCancelCycle = 800;
constexpr int kShift = 920, kClearShift = 921, kSuspendShift = 922, kResumeShift = 923;

// G38.2 to G38.5, and Fanuc's G31.
bool isProbing(int code);
// G0 to G3, probing, or a drilling cycle.
bool isMotion(int code);

struct Modes {
  ArcPlane plane = ArcPlane::xy;
  double unit = 1;  // in millimetres
  bool incremental = false, absoluteCentres = false;
  bool cyclesReturnToStart = false;  // G98, and not G99
  int workOffset = 0;                // from 0 for G54
  double feed = 0, spindleSpeed = 0;
  bool spindleTurns = false;

  // Throws a ProgramError for a G code that is neither a setting, harmless, nor one of those named above.
  void apply(const Block& block, Journal& journal);
  // In millimetres, or 0 if the block has no such word.
  double lengthOf(const Block& block, int letter) const;
};

// The work offset that G10 and G54.1 name by a P word.
int workOffsetNumbered(const Block& block, bool extended);

}  // namespace scallop::gcode
