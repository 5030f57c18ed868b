#include "core/machining/gcode/reading/arcs.h"

#include <fmt/core.h>

namespace scallop::gcode {
namespace {

using toolpath::intoPlane;

constexpr double kGreatestTurns = 1e4;
// Ends that are nearer make a full circle.
constexpr double kSameEnd = 1e-9;
// How far an R may fall short of reaching the end. LinuxCNC allows less, but a rounded R is common and means well.
constexpr double kRadiusShortfall = 0.05, kLinuxCncShortfall = 0.00127;

// LinuxCNC lets an arc's two radii differ by what rounding to 0.01 mm or 0.001 in can do, or by a thousandth of them
// up to a hundred times that.
bool radiiAgree(double first, double last, double unit) {
  const double rounding = 2 * std::sqrt(2.0) * (unit == 1 ? 0.01 : 0.001 * unit);
  return std::abs(first - last) <= std::clamp(0.001 * std::max(first, last), rounding, 100 * rounding);
}

Vec2 centreByRadius(const Block& block, const Modes& modes, bool clockwise, Vec2 start, Vec2 end, Journal& journal) {
  if (block.hasAny("IJK")) throw ProgramError("an arc has both a radius and a centre");
  const double radius = modes.lengthOf(block, 'R'), half = distance(start, end) / 2;
  if (half <= kSameEnd) throw ProgramError("an arc by radius ends where it starts");
  if (radius == 0 || half > std::abs(radius) + kRadiusShortfall)
    throw ProgramError("an arc's radius cannot reach its end");
  if (half > std::abs(radius) + kLinuxCncShortfall)
    journal.warn("LinuxCNC would stop here: an arc's radius falls just short of its end");
  // A negative radius asks for the longer way round.
  const double side = clockwise == (radius > 0) ? -1 : 1;
  const double height = std::sqrt(std::max(0.0, radius * radius - half * half));
  return (start + end) / 2 + leftOf(end - start) * (side * height / (2 * half));
}

Vec2 centreByOffsets(const Block& block, const Modes& modes, Vec2 start, Vec2 end, Vec2 zero) {
  if (!block.hasAny("IJK")) throw ProgramError("an arc has neither a radius nor a centre");
  const Vec3 given =
      intoPlane({modes.lengthOf(block, 'I'), modes.lengthOf(block, 'J'), modes.lengthOf(block, 'K')}, modes.plane);
  if (given.z != 0 && !modes.absoluteCentres) throw ProgramError("an arc's centre is out of its plane");
  const Vec2 centre = (modes.absoluteCentres ? zero : start) + flat(given);
  const double first = distance(start, centre), last = distance(end, centre);
  if (std::min(first, last) <= kSameEnd) throw ProgramError("an arc has no radius");
  if (!radiiAgree(first, last, modes.unit)) {
    throw ProgramError(
        fmt::format("an arc starts {:.6g} mm from its centre and ends {:.6g} mm from it, so the controller would stop",
                    first, last));
  }
  return centre;
}

}  // namespace

toolpath::Segment arcOf(const Block& block, const Modes& modes, bool clockwise, const Vec3& from, const Vec3& to,
                        const Vec3& zero, Journal& journal) {
  const Vec2 start = flat(intoPlane(from, modes.plane)), end = flat(intoPlane(to, modes.plane));
  const Vec2 centre = block['R'] ? centreByRadius(block, modes, clockwise, start, end, journal)
                                 : centreByOffsets(block, modes, start, end, flat(intoPlane(zero, modes.plane)));
  const double sense = clockwise ? -1 : 1, turns = block['P'].value_or(1);
  if (turns < 1 || turns > kGreatestTurns || turns != std::floor(turns))
    throw ProgramError("an arc's P must be a whole number of turns");
  double sweep = distance(start, end) <= kSameEnd ? 0 : sense * turnBetween(start - centre, end - centre);
  sweep += 2 * kPi * (sweep <= 0 ? turns : turns - 1);
  return {to, sense * sweep, toolpath::outOfPlane(lifted(centre), modes.plane), modes.plane};
}

}  // namespace scallop::gcode
