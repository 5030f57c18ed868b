#include "core/machining/gcode/reading/track.h"

#include <fmt/core.h>

namespace scallop::gcode {
namespace {

bool isMeasuredFrom(const Place& place, const Place& zero) {
  return std::equal(place.begin(), place.end(), zero.begin(),
                    [](const Ordinate& a, const Ordinate& b) { return a.datum == b.datum; });
}

bool isUpright(const Place& from, const Place& to) { return from[0] == to[0] && from[1] == to[1]; }

}  // namespace

void Track::assumeStart(int axis, const Ordinate& zero) {
  if (position_[axis].datum != startDatum) return;
  journal_.warn(fmt::format("a move depends on where the tool starts, which is taken to be {}0", "XYZ"[axis]));
  const auto settle = [&](Place& place) {
    if (place[axis].datum == startDatum) place[axis] = zero + place[axis].value;
  };
  settle(position_);
  for (Step& step : steps_) {
    settle(step.from);
    settle(step.to);
  }
}

void Track::add(const Step& step) {
  for (const Ordinate& ordinate : step.to) {
    if (!(std::abs(ordinate.value) <= kGreatestLength)) throw ProgramError("a position is out of range");
  }
  steps_.push_back(step);
  position_ = step.to;
}

void Track::rapidTo(const Place& to, const Place& zero, const Compensation& compensation) {
  // Until the first cut, in case there is none.
  if (!hasPartZero_ && isMeasuredFrom(to, zero)) {
    partZero_ = zero;
    hasPartZero_ = true;
  }
  add({position_, to, {}, true, journal_.line(), compensation, tool_, feed_});
}

void Track::feedTo(const Place& to, const Place& zero, const Compensation& compensation,
                   const toolpath::Segment& shape) {
  if (!hasCut_ && isMeasuredFrom(to, zero)) {
    partZero_ = zero;
    hasCut_ = hasPartZero_ = true;
  }
  add({position_, to, shape, false, journal_.line(), compensation, tool_, feed_});
}

void Track::reportUnfollowedFeed(const Step& step) {
  journal_.setLine(step.line);
  for (int axis = 0; axis < 3; ++axis) {
    if (!isOnPart(step.to, axis) && step.to[axis].datum >= firstWorkDatum)
      throw ProgramError("it cuts in a second work offset, whose place only the machine knows");
  }
  if (!isOnPart(step.to)) {
    journal_.warn("a feed at a place that only the machine knows is not checked");
  } else if (step.shape.isArc() || !isUpright(step.from, step.to)) {
    // Straight down, the tool sweeps no more than it fills at the end.
    journal_.warn("a feed comes from an unknown place, so only its end is checked");
  }
}

void Track::noteBlindRapid(const Step& step, Program& program) const {
  if (!isOnPart(step.from, 2) || !isOnPart(step.to, 2) || isUpright(step.from, step.to)) return;
  const double z = std::min(step.from[2].value, step.to[2].value) - partZero_[2].value;
  if (!program.lowestBlindRapid || z < program.lowestBlindRapid->z) program.lowestBlindRapid = {z, step.line};
}

Program Track::finish() {
  Program program;
  Compensator compensator(program.motions, journal_);
  const Vec3 zero = valuesOf(partZero_);
  for (const Step& step : steps_) {
    const Vec3 to = valuesOf(step.to) - zero;
    if (isOnPart(step.from) && isOnPart(step.to)) {
      const toolpath::Segment segment{to, step.shape.sweep, step.shape.isArc() ? step.shape.centre - zero : Vec3{},
                                      step.shape.plane};
      compensator.add({valuesOf(step.from) - zero, segment, step.rapid, step.line, step.tool, step.feed},
                      step.compensation);
      continue;
    }
    step.rapid ? noteBlindRapid(step, program) : reportUnfollowedFeed(step);
    compensator.loseTool();
    if (isOnPart(step.to)) compensator.add({to, {to}, step.rapid, step.line, step.tool, step.feed}, {});
  }
  return program;
}

}  // namespace scallop::gcode
