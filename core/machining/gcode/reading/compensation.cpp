#include "core/machining/gcode/reading/compensation.h"

#include "core/machining/gcode/reading/place.h"
#include "core/machining/toolpath/tolerances.h"
#include "core/machining/voronoi/carrier.h"

namespace scallop::gcode {
namespace {

using toolpath::intoPlane;
using toolpath::kSamePoint;
using toolpath::outOfPlane;
using voronoi::Carrier;

// In radians. LinuxCNC goes straight on at a smaller corner.
constexpr double kLeastCorner = 0.05;

Vec2 seenIn(const Vec3& point, ArcPlane plane) { return flat(intoPlane(point, plane)); }

// `point`, moved within the plane.
Vec3 movedTo(const Vec3& point, Vec2 place, ArcPlane plane) {
  return outOfPlane({place.x, place.y, intoPlane(point, plane).z}, plane);
}

Carrier carrierOf(const Motion& motion, ArcPlane plane) {
  const toolpath::Segment& segment = motion.segment;
  if (!segment.isArc()) return Carrier::through(seenIn(motion.from, plane), seenIn(segment.to, plane));
  return {seenIn(segment.centre, plane), {}, segment.radius(), segment.sweep > 0 ? 1 : -1};
}

// The unit normal on the left of the motion, at one of its points.
Vec2 leftAt(const Motion& motion, const Vec3& point, ArcPlane plane) {
  const Carrier carrier = carrierOf(motion, plane);
  if (carrier.sense == 0) return leftOf(carrier.along);
  const Vec2 inward = carrier.origin - seenIn(point, plane);
  return inward * (carrier.sense / norm(inward));
}

[[noreturn]] void refuseCorner() {
  throw ProgramError("the controller would stop: the compensated tool does not fit into this corner");
}

// Moves one end of the motion along its line or circle. The motion must not be used up by that.
void slideEnd(Motion& motion, Vec3& end, Vec2 place, ArcPlane plane) {
  toolpath::Segment& segment = motion.segment;
  const Vec2 before = seenIn(end, plane), heading = seenIn(segment.to - motion.from, plane);
  end = movedTo(end, place, plane);
  if (!segment.isArc()) {
    if (dot(seenIn(segment.to - motion.from, plane), heading) < -kSamePoint) refuseCorner();
    return;
  }
  const Vec2 centre = seenIn(segment.centre, plane);
  const double turn = turnBetween(before - centre, place - centre);
  const double sweep = segment.sweep + (&end == &motion.from ? -turn : turn);
  if (sweep * segment.sweep < 0) refuseCorner();
  segment.sweep = sweep;
}

}  // namespace

void Compensator::loseTool() {
  tool_.reset();
  lastInPlane_.reset();
}

void Compensator::push(const Motion& motion) {
  motions_.push_back(motion);
  tool_ = motion.segment.to;
}

void Compensator::add(const Motion& programmed, const Compensation& compensation) {
  if (compensation.run != compensation_.run || compensation.left == 0) lastInPlane_.reset();
  compensation_ = compensation;
  journal_.setLine(programmed.line);
  const ArcPlane plane = compensation.plane;
  Motion motion = programmed;
  motion.from = tool_.value_or(programmed.from);
  if (compensation.left == 0) {
    if (motion.segment.isArc() && distance(motion.from, programmed.from) > kSamePoint)
      throw ProgramError("the controller would stop: the move after G40 must be straight");
    push(motion);
  } else if (!motion.segment.isArc() && norm(seenIn(motion.segment.to - programmed.from, plane)) <= kSamePoint) {
    motion.segment.to = movedTo(motion.segment.to, seenIn(motion.from, plane), plane);
    push(motion);
  } else {
    lastInPlane_ ? goOn(programmed) : enter(programmed);
    lastInPlane_ = motions_.size() - 1;
  }
}

Motion Compensator::beside(const Motion& programmed) const {
  const ArcPlane plane = compensation_.plane;
  const Carrier carrier = carrierOf(programmed, plane);
  if (carrier.sense != 0 && carrier.movedLeft(compensation_.left).radius <= kSamePoint)
    throw ProgramError("the controller would stop: the compensated tool is too large for this arc");
  const auto shifted = [&](const Vec3& point) {
    return point + outOfPlane(lifted(leftAt(programmed, point, plane) * compensation_.left), plane);
  };
  Motion motion = programmed;
  motion.from = shifted(programmed.from);
  motion.segment.to = shifted(programmed.segment.to);
  return motion;
}

// The first move leaves from where the tool is, and ends beside its programmed end.
void Compensator::enter(const Motion& programmed) {
  const ArcPlane plane = compensation_.plane;
  const Vec3 from = tool_.value_or(programmed.from);
  Motion motion = programmed;
  if (!motion.segment.isArc()) motion.from = from;
  const double length = norm(seenIn(motion.segment.to - from, plane));
  if (length <= std::abs(compensation_.left))
    journal_.warn("LinuxCNC would stop here: the move that starts compensation is no longer than the tool's radius");
  if (length <= kSamePoint) refuseCorner();
  motion = beside(motion);
  motion.from = from;
  if (toolpath::Segment& arc = motion.segment; arc.isArc()) {
    // The arc through the start that ends tangent to the compensated one.
    const Vec2 start = seenIn(from, plane), end = seenIn(arc.to, plane), inward = seenIn(arc.centre, plane) - end;
    const double lean = dot(inward, start - end);
    if (lean <= kSamePoint) refuseCorner();
    const Vec2 centre = end + inward * (dot(start - end, start - end) / (2 * lean));
    const double turn = turnBetween(start - centre, end - centre);
    arc.sweep = turn * arc.sweep > 0 ? turn : turn + std::copysign(2 * kPi, arc.sweep);
    arc.centre = movedTo(arc.centre, centre, plane);
    if (!(arc.radius() < kGreatestLength)) refuseCorner();
  }
  push(motion);
}

void Compensator::goOn(const Motion& programmed) {
  const ArcPlane plane = compensation_.plane;
  Motion motion = beside(programmed);
  const Vec2 corner = seenIn(programmed.from, plane);
  const auto spokeTo = [&](const Vec3& point) { return seenIn(point, plane) - corner; };
  const double side = compensation_.left > 0 ? 1 : -1;
  // Above 0 at an outside corner.
  double opening = -side * turnBetween(spokeTo(motions_.back().segment.to), spokeTo(motion.from));
  bool isInside = opening < -kLeastCorner;
  if (std::abs(opening) > kPi - kLeastCorner) {
    // The path turns back on itself, so only its curvature tells which side the tool is on.
    isInside = side * motions_[lastInPlane_.value_or(0)].segment.sweep > 0 || side * motion.segment.sweep > 0;
    if (opening < 0) opening += 2 * kPi;
  }
  if (isInside) {
    stopShortOf(motion, corner);
  } else if (opening > kLeastCorner) {
    const Vec3 from = motions_.back().segment.to;
    // There is no rapid arc.
    push({from,
          {motion.from, motion.rapid ? 0 : -side * opening, programmed.from, plane},
          motion.rapid,
          motion.line,
          motion.tool,
          motion.feed});
  }
  slideEnd(motion, motion.from, seenIn(motions_.back().segment.to, plane), plane);
  push(motion);
}

// Ends the last move in the plane where it meets the next one, and takes along the plunges between them.
void Compensator::stopShortOf(const Motion& next, Vec2 corner) {
  const ArcPlane plane = compensation_.plane;
  const size_t last = lastInPlane_.value_or(0);
  // The last move may have started off its line, so its direction comes from where the tool stands at the corner.
  const Vec2 end = seenIn(motions_[last].segment.to, plane);
  const Carrier before = motions_[last].segment.isArc() ? carrierOf(motions_[last], plane)
                                                        : Carrier{end, leftOf(corner - end) / compensation_.left};
  const std::optional<Vec2> meeting = voronoi::meetingOf(before, carrierOf(next, plane), corner, kSamePoint);
  if (!meeting) refuseCorner();
  slideEnd(motions_[last], motions_[last].segment.to, *meeting, plane);
  for (size_t i = last + 1; i < motions_.size(); ++i) {
    motions_[i].from = movedTo(motions_[i].from, *meeting, plane);
    motions_[i].segment.to = movedTo(motions_[i].segment.to, *meeting, plane);
  }
}

}  // namespace scallop::gcode
