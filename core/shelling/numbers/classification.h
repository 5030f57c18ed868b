// The numbers that steer the stage "classification", in a namespace for each of its files.
#pragma once

#include <array>

namespace scallop::shelling::numbers {

namespace probes {
// Off the middle, where symmetric parts have their coincidences.
inline constexpr std::array<double, 5> kTestShares{0.5137, 0.3011, 0.7219, 0.1303, 0.8807};
// A segment is buried if a ball of this share of its probes' range is.
constexpr double kProbeShare = 0.25;
// A disputed segment of this many thicknesses is tested again.
constexpr double kLongSegment = 4;
// A segment of an exact curve is inside the wall if it is so many slacks deep.
constexpr double kInsideInSlacks = 8;
// A trace of the segment itself is no obstacle to a probe within so many slacks.
constexpr double kOwnTraceInSlacks = 4;
// A curve that is nearly straight ahead still stops a probe, as if it leant over by this sine.
constexpr double kLeastLean = 0.1;
// A station's room is at most the range times this, less its distance from the middle as a share.
constexpr double kMiddlePreference = 1.2;
// A later station replaces an earlier one if it has this many times the room.
constexpr double kBetterRoom = 1.3;
// A probe retreats up to so many times,
constexpr int kProbeRetreats = 8;
// while the sheet has turned by more than this angle,
constexpr double kGreatestProbeTurn = 0.3;
// each time by this factor.
constexpr double kRetreatFactor = 3;
}  // namespace probes

namespace wall {
// The part is first sought within this many times the thickest wall.
constexpr double kFirstRange = 1.1;
}  // namespace wall

namespace wireframe {
// A use is moved along its edge in so many steps, so that it stays on its own layer of a fold.
constexpr int kSteps = 12;
}  // namespace wireframe

}  // namespace scallop::shelling::numbers
