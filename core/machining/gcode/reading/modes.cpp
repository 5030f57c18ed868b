#include "core/machining/gcode/reading/modes.h"

#include <fmt/core.h>

#include "core/machining/gcode/reading/cycles.h"
#include "core/machining/gcode/reading/place.h"
#include "core/machining/gcode/units.h"
#include "core/support/indices.h"

namespace scallop::gcode {
namespace {

// G54 to G59, and G59.1 to G59.3. Those of Fanuc and Haas follow.
constexpr int kStandardOffsets = 9, kExtendedOffsets = 300;

// These change speeds, blending or the tool's length, or cancel what is never on. The tip's path stays as programmed.
constexpr std::array kHarmlessG{50,  51,  80,  90,  131, 150, 230, 250, 260, 430, 440, 490, 500,  501,
                                610, 611, 620, 630, 640, 670, 690, 930, 940, 950, 960, 970, 1030, 1870};
// The interpreter acts on these.
constexpr std::array kActionG{kDwell,
                              kSetOffsets,
                              kGoHome,
                              kStoreHome,
                              kGoToSecondHome,
                              kStoreSecondHome,
                              kCompensationOff,
                              kCompensateLeft,
                              kCompensateLeftBy,
                              kCompensateRight,
                              kCompensateRightBy,
                              kSetToolLength,
                              kAddToolLength,
                              kLocalShift,
                              kMachineFrame,
                              kCancelCycle,
                              kShift,
                              kClearShift,
                              kSuspendShift,
                              kResumeShift};
// Stops, coolant, clamps, chip conveyors, overrides and outputs, and those that the interpreter acts on.
constexpr std::array kKnownM{0,  1,  2,  7,  8,  9,  10, 11, 29, 30, 31, 33, 34, 35, 36, 41, 42, 48, 49, 50, 51, 52,
                             53, 60, 61, 62, 63, 64, 65, 66, 67, 68, 70, 71, 72, 73, 83, 84, 88, 89, 97, 98, 99};
// Fanuc's mirrors, and its call of a program on a card.
constexpr std::array kUnsupportedM{21, 22, 198};

// A few numbers are harmless alone, but a move on some controller if they come with these words.
bool isMoveInDisguise(int code, const Block& block) {
  const bool spline = (code == 50 || code == 51) && block.hasAny("XYZIJ");
  const bool turningOrBoltCircle = (code == 700 || code == 710) && block.hasAny("IJKLPQR");
  const bool spindleLimitOrMirror = (code == 500 || code == 501) && block.hasAny("XYZ") && block.gCodes.size() == 1;
  return spline || turningOrBoltCircle || spindleLimitOrMirror;
}

// False if the code is no setting.
bool applySetting(Modes& modes, int code, const Block& block) {
  if (code == 170 || code == 180 || code == 190) {
    modes.plane = code == 170 ? ArcPlane::xy : code == 180 ? ArcPlane::zx : ArcPlane::yz;
  } else if (code == 200 || code == 210 || code == 700 || code == 710) {
    modes.unit = code == 200 || code == 700 ? kMillimetresPerInch : 1;
  } else if (code == 900 || code == 910) {
    modes.incremental = code == 910;
  } else if (code == 901 || code == 911) {
    modes.absoluteCentres = code == 901;
  } else if (code == 980 || code == 990) {
    modes.cyclesReturnToStart = code == 980;
  } else if (code >= 540 && code <= 590 && code % 10 == 0) {
    modes.workOffset = (code - 540) / 10;
  } else if (code >= 591 && code <= 593) {
    modes.workOffset = code - 585;
  } else if (code == 541 || code == 1540) {
    modes.workOffset = workOffsetNumbered(block, true);
  } else if (code >= 1100 && code <= 1290 && code % 10 == 0) {
    modes.workOffset = kStandardOffsets + (code - 1100) / 10;
  } else {
    return false;
  }
  return true;
}

}  // namespace

bool isProbing(int code) { return code == 310 || (code >= 382 && code <= 385); }

bool isMotion(int code) { return (code <= kAnticlockwise && code % 10 == 0) || isProbing(code) || isCycle(code); }

int workOffsetNumbered(const Block& block, bool extended) {
  const double number = block['P'].value_or(0);
  if (number < 1 || number > (extended ? kExtendedOffsets : kStandardOffsets) || number != std::floor(number))
    throw ProgramError("the P word names no work offset");
  return static_cast<int>(number) - 1 + (extended ? kStandardOffsets : 0);
}

void Modes::apply(const Block& block, Journal& journal) {
  for (const int code : block.gCodes) {
    const bool isKnown =
        isMotion(code) || applySetting(*this, code, block) || holds(kHarmlessG, code) || holds(kActionG, code);
    if (!isKnown || isMoveInDisguise(code, block)) refuseG(code);
  }
  feed = block['F'].value_or(feed);
  spindleSpeed = block['S'].value_or(spindleSpeed);
  // A tool change stops the spindle before the same line starts it.
  if (block.hasM(6)) spindleTurns = false;
  for (const int code : block.mCodes) {
    if (code == 3 || code == 4 || code == 13 || code == 14) {
      spindleTurns = true;
    } else if (code == 5 || code == 19) {
      spindleTurns = false;
    } else if (holds(kUnsupportedM, code)) {
      refuseWord('M', code);
    } else if (code != 6 && !holds(kKnownM, code)) {
      journal.warn(fmt::format("M{} is the machine's own, and is taken not to move the tool", code));
    }
  }
}

double Modes::lengthOf(const Block& block, int letter) const {
  const double length = block[letter].value_or(0) * unit;
  if (std::abs(length) > kGreatestLength) throw ProgramError("a length is out of range");
  return length;
}

}  // namespace scallop::gcode
