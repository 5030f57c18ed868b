#include "core/machining/gcode/reading/offsets.h"

#include <fmt/core.h>

#include "core/support/indices.h"

namespace scallop::gcode {
namespace {

// G10's L word.
constexpr double kFromMachineZero = 2, kFromTool = 20;
constexpr std::array kToolTableEntries{1.0, 10.0, 11.0, 12.0, 13.0};

// For a program that says where the tool is, when that was not known. True if it was not.
bool declare(Track& track, int axis, const Ordinate& place, Journal& journal) {
  if (track.position()[axis].datum == place.datum) return false;
  if (track.hasCut())
    journal.warn("the zero is set from a place that only the machine knows, and is taken to stay where it was");
  track.placeAt(axis, place);
  return true;
}

}  // namespace

Place Offsets::zeroOf(int workOffset) const {
  const auto found = zeros_.find(workOffset);
  return found != zeros_.end() ? found->second : gcode::zeroOf(firstWorkDatum + workOffset);
}

void Offsets::setWorkOffset(const Block& block, const Modes& modes, Track& track, Journal& journal) {
  const double form = block['L'].value_or(0);
  if (holds(kToolTableEntries, form))
    return journal.warn("the program changes the tool table, but the given tool is simulated");
  if (form != kFromMachineZero && form != kFromTool)
    throw ProgramError(fmt::format("G10 L{:g} is not supported", form));
  if (block['R'].value_or(0) != 0) throw ProgramError("a turned work offset is not supported");
  const int offset = block['P'] == 0.0 ? modes.workOffset : workOffsetNumbered(block, false);
  Place zero = zeroOf(offset);
  for (int axis = 0; axis < 3; ++axis) {
    if (!block['X' + axis]) continue;
    const double value = modes.lengthOf(block, 'X' + axis);
    if (form == kFromMachineZero) {
      zero[axis] = {machineDatum, value};
      continue;
    }
    const bool isOnSomeWork = track.position()[axis].datum >= firstWorkDatum;
    if (isOnSomeWork || !declare(track, axis, zero[axis] + shift()[axis] + value, journal))
      zero[axis] = track.position()[axis] + -(value + shift()[axis]);
  }
  zeros_[offset] = zero;
}

bool Offsets::apply(const Block& block, const Modes& modes, Track& track, Journal& journal) {
  if (block.hasG(kStoreHome)) homes_[0] = track.position();
  if (block.hasG(kStoreSecondHome)) homes_[1] = track.position();
  if (block.hasG(kClearShift)) shift_ = {};
  if (block.hasG(kSuspendShift) || block.hasG(kResumeShift)) isShifted_ = block.hasG(kResumeShift);
  if (block.hasG(kSetOffsets)) {
    setWorkOffset(block, modes, track, journal);
    return true;
  }
  if (!block.hasG(kShift) && !block.hasG(kLocalShift)) return false;
  shift_ = toolpath::coordinatesOf(shift());
  isShifted_ = true;
  const Place zero = zeroOf(modes.workOffset);
  for (int axis = 0; axis < 3; ++axis) {
    if (!block['X' + axis]) continue;
    const double value = modes.lengthOf(block, 'X' + axis);
    if (block.hasG(kLocalShift)) {
      shift_[axis] = value;
    } else if (!declare(track, axis, zero[axis] + shift_[axis] + value, journal)) {
      shift_[axis] = track.position()[axis].value - zero[axis].value - value;
    }
  }
  return true;
}

}  // namespace scallop::gcode
