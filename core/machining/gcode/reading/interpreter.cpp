#include "core/machining/gcode/reading/interpreter.h"

#include <fmt/core.h>

#include "core/machining/gcode/reading/arcs.h"

namespace scallop::gcode {
namespace {

constexpr int kSaveModes = 70, kForgetModes = 71, kRestoreModes = 72, kSaveModesUntilReturn = 73;
constexpr int kChangeTool = 6, kDeclareTool = 61;
// Haas's G187 gives its accuracy by E. Anywhere else, an E is the exponent of a number, which no controller reads.
constexpr int kSetAccuracy = 1870;
constexpr double kGreatestToolNumber = 1e9;

int toolNumberOf(double word) { return static_cast<int>(std::clamp(word, 0.0, kGreatestToolNumber)); }

}  // namespace

void Interpreter::run(const Block& block) {
  if (block['E'] && !block.hasG(kSetAccuracy) && block.mCodes.empty()) refuseWord('E', block['E'].value_or(0));
  saveOrRestoreModes(block);
  modes_.apply(block, journal_);
  changeTool(block);
  track_.setCutting(toolNumberOf(tool_), modes_.feed);
  setCompensation(block);
  setMotion(block);
  if (offsets_.apply(block, modes_, track_, journal_) || block.hasG(kSetToolLength) || block.hasG(kAddToolLength))
    return;
  turnTable(block);
  if (block.hasG(kGoHome) || block.hasG(kGoToSecondHome)) return goHome(block);
  // Fanuc's dwell takes its time from X.
  if (block.hasG(kDwell) && !block['P'] && std::none_of(block.gCodes.begin(), block.gCodes.end(), isMotion)) return;
  // R belongs to some codes that are no moves, such as M19.
  const bool startsCycle = std::any_of(block.gCodes.begin(), block.gCodes.end(), isCycle);
  if (block.hasAny("XYZ") || startsCycle || (block.hasAny("IJK") && !isCycle(motion_)) ||
      (block['R'] && (block.hasG(kClockwise) || block.hasG(kAnticlockwise))))
    move(block);
}

void Interpreter::saveOrRestoreModes(const Block& block) {
  SavedModes& saved = saved_.back();
  if (block.hasM(kSaveModes) || block.hasM(kSaveModesUntilReturn)) saved = {modes_, block.hasM(kSaveModesUntilReturn)};
  if (block.hasM(kForgetModes)) saved = {};
  if (block.hasM(kRestoreModes)) modes_ = saved.modes.value_or(modes_);
}

void Interpreter::leaveSubroutine() {
  if (saved_.back().restoresOnReturn) modes_ = saved_.back().modes.value_or(modes_);
  saved_.pop_back();
}

void Interpreter::changeTool(const Block& block) {
  nextTool_ = block['T'].value_or(nextTool_);
  if (block.hasM(kDeclareTool)) nextTool_ = block['Q'].value_or(nextTool_);
  if (!block.hasM(kChangeTool) && !block.hasM(kDeclareTool)) return;
  if (toolRadii_.empty() && track_.hasCut() && nextTool_ != tool_)
    journal_.warn("the tool changes, but one tool is simulated throughout");
  if (const auto known = toolRadii_.find(toolNumberOf(nextTool_)); known != toolRadii_.end())
    toolRadius_ = known->second;
  tool_ = nextTool_;
}

void Interpreter::setCompensation(const Block& block) {
  if (block.hasG(kCompensationOff)) compensation_.left = 0;
  const bool left = block.hasG(kCompensateLeft) || block.hasG(kCompensateLeftBy);
  if (!left && !block.hasG(kCompensateRight) && !block.hasG(kCompensateRightBy)) {
    if (compensation_.left != 0 && compensation_.plane != modes_.plane)
      throw ProgramError("the controller would stop: the plane changes while compensation is on");
    return;
  }
  double radius = block['D'] == 0.0 ? 0 : toolRadius_;
  if (block.hasG(kCompensateLeftBy) || block.hasG(kCompensateRightBy)) {
    if (!block['D']) throw ProgramError("G41.1 and G42.1 need a diameter, D");
    radius = modes_.lengthOf(block, 'D') / 2;
  } else if (radius != 0) {
    journal_.warn("compensation is by the tool's whole radius, so the tool table must hold that and not only wear");
  }
  const double offset = left ? radius : -radius;
  if (offset == compensation_.left) return;
  if (compensation_.left != 0) journal_.warn("LinuxCNC would stop here: compensation is already on");
  compensation_ = {offset, modes_.plane, compensation_.run + 1};
}

void Interpreter::setMotion(const Block& block) {
  if (std::count_if(block.gCodes.begin(), block.gCodes.end(), isMotion) > 1)
    throw ProgramError("there are two kinds of motion");
  // Safety lines put G80 beside G0.
  if (block.hasG(kCancelCycle)) motion_ = kCancelCycle;
  const auto code = std::find_if(block.gCodes.begin(), block.gCodes.end(), isMotion);
  if (code != block.gCodes.end()) motion_ = *code;
  if (motion_ <= kAnticlockwise) plainMotion_ = motion_;
  if (!isCycle(motion_)) cycles_ = {};
}

// The tool may travel while the table is turned, but where it is on the part is then unknown.
void Interpreter::turnTable(const Block& block) {
  for (int axis = 0; axis < 3; ++axis) {
    if (!block['A' + axis]) continue;
    const bool goesHome = block.hasG(kGoHome) || block.hasG(kGoToSecondHome);
    const double angle = goesHome ? 0 : block['A' + axis].value_or(0) + (modes_.incremental ? tableAngles_[axis] : 0);
    if (angle == tableAngles_[axis]) continue;
    if (motion_ != kRapid && !goesHome) refuseWord(static_cast<char>('A' + axis), angle);
    tableAngles_[axis] = angle;
    journal_.warn("the table turns, which is not simulated");
  }
}

Place Interpreter::targetOf(const Block& block) const {
  const bool onMachine = block.hasG(kMachineFrame);
  const Place origin = onMachine ? zeroOf(machineDatum) : zero();
  const Vec3 shift = onMachine ? Vec3{} : offsets_.shift();
  const bool tableIsTurned = tableAngles_ != std::array<double, 3>{};
  Place target = track_.position();
  for (int axis = 0; axis < 3; ++axis) {
    if (block['X' + axis]) {
      const Ordinate from = modes_.incremental && !onMachine ? target[axis] : origin[axis] + shift[axis];
      target[axis] = from + modes_.lengthOf(block, 'X' + axis);
    }
    if (tableIsTurned) target[axis].datum = lostDatum;
  }
  return target;
}

// By way of the block's point, along the axes that it names, or along all.
void Interpreter::goHome(const Block& block) {
  if (block.hasAny("XYZ")) track_.rapidTo(targetOf(block), zero());
  Place home = track_.position();
  for (int axis = 0; axis < 3; ++axis) {
    if (block['X' + axis] || !block.hasAny("XYZABC")) home[axis] = offsets_.home(block.hasG(kGoToSecondHome))[axis];
  }
  track_.rapidTo(home, zero());
}

void Interpreter::move(const Block& block) {
  if (motion_ == kCancelCycle && !block.hasG(kMachineFrame)) {
    journal_.warn("LinuxCNC would stop here: there is a position, but no G0, G1, G2 or G3 is in force");
    motion_ = plainMotion_;
  }
  if (isCycle(motion_) && !block.hasG(kMachineFrame)) {
    if (compensation_.left != 0) throw ProgramError("the controller would stop: a cycle runs with compensation on");
    checkCutting();
    return cycles_.run(motion_, block, modes_, zero(), offsets_.shift(), track_, journal_);
  }
  if (isProbing(motion_)) {
    journal_.warn("probing is not simulated");
    for (int axis = 0; axis < 3; ++axis)
      if (block['X' + axis]) track_.placeAt(axis, {lostDatum, 0});
    return;
  }
  if (motion_ != kClockwise && motion_ != kAnticlockwise && block.hasAny("IJKR"))
    throw ProgramError("I, J, K and R belong to arcs");
  if (modes_.incremental && !block.hasG(kMachineFrame)) {
    for (int axis = 0; axis < 3; ++axis)
      if (block['X' + axis]) track_.assumeStart(axis, zero()[axis]);
  }
  if (motion_ == kRapid || (block.hasG(kMachineFrame) && motion_ != kFeed))
    return track_.rapidTo(targetOf(block), zero(), compensation_);
  feed(block);
}

void Interpreter::feed(const Block& block) {
  checkCutting();
  const bool isArc = motion_ != kFeed;
  // A first line that names every axis needs no guess: its end is checked, and a warning says so.
  const bool placesTool = !isArc && track_.position() == Place{} && block['X'] && block['Y'] && block['Z'];
  // Nor does a plunge, which sweeps the same from any height.
  const bool plunges = !isArc && block['Z'] && !block.hasAny("XY");
  for (int axis = 0; axis < (plunges ? 2 : 3); ++axis) {
    if (!placesTool && !block.hasG(kMachineFrame)) track_.assumeStart(axis, zero()[axis]);
  }
  const Place from = track_.position(), to = targetOf(block);
  if (!isArc) return track_.feedTo(to, zero(), compensation_);
  const int normal = 2 - static_cast<int>(modes_.plane);
  for (int axis = 0; axis < 3; ++axis) {
    if (axis != normal && from[axis].datum != to[axis].datum) throw ProgramError("an arc starts from an unknown place");
  }
  track_.feedTo(to, zero(), compensation_,
                arcOf(block, modes_, motion_ == kClockwise, valuesOf(from), valuesOf(to),
                      valuesOf(zero()) + offsets_.shift(), journal_));
}

void Interpreter::checkCutting() {
  for (int axis = 0; axis < 3; ++axis)
    if (tableAngles_[axis] != 0)
      throw ProgramError(
          fmt::format("cutting with the table turned to {}{:g} is not supported", "ABC"[axis], tableAngles_[axis]));
  if (modes_.feed <= 0) journal_.warn("it cuts with no feed rate, so the controller would stop");
  if (!modes_.spindleTurns) {
    journal_.warn("it cuts with the spindle stopped");
  } else if (modes_.spindleSpeed <= 0) {
    journal_.warn("it cuts with no spindle speed set");
  }
}

std::optional<double> Interpreter::parameter(const std::string& name) {
  for (int axis = 0; axis < 3; ++axis) {
    if (name != fmt::format("<_{}>", "XYZ"[axis]) && name != std::to_string(5420 + axis)) continue;
    track_.assumeStart(axis, zero()[axis]);
    const Ordinate here = track_.position()[axis], origin = zero()[axis] + offsets_.shift()[axis];
    if (here.datum != origin.datum) throw ProgramError(fmt::format("#{} is known only to the machine here", name));
    return (here.value - origin.value) / modes_.unit;
  }
  if (name == "<_METRIC>" || name == "<_IMPERIAL>") return (name == "<_METRIC>") == (modes_.unit == 1);
  if (name == "<_INCREMENTAL>" || name == "<_ABSOLUTE>") return (name == "<_INCREMENTAL>") == modes_.incremental;
  if (name == "<_FEED>") return modes_.feed;
  if (name == "<_RPM>") return modes_.spindleSpeed;
  if (name == "<_SPINDLE_ON>") return modes_.spindleTurns;
  if (name == "<_CURRENT_TOOL>" || name == "5400") return tool_;
  if (name == "<_SELECTED_TOOL>") return nextTool_;
  if (name == "5410") return 2 * toolRadius_ / modes_.unit;
  if (name == "5220") return modes_.workOffset + 1;
  // The program is being run, and not previewed.
  if (name == "<_TASK>") return 1;
  return std::nullopt;
}

}  // namespace scallop::gcode
