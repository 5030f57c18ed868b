// The numbers that steer the stage "traces", in a namespace for each of its files.
#pragma once

#include <array>

#include "core/geometry/vec.h"
#include "core/shelling/numbers/tolerances.h"

namespace scallop::shelling::numbers {

namespace analytic_intersection {
// Lines and planes at a smaller angle are parallel.
constexpr double kParallelSine = 1e-9;
}  // namespace analytic_intersection

namespace intersections {
// A joint of fewer chords is too short to keep the search away.
constexpr int kLeastJointChords = 4;
// Searches round a suspect place start towards the corners of a lopsided box, off any plane of symmetry.
inline constexpr std::array<Vec3, 8> kSuspectDirections{{{-0.6, -0.6, -0.5},
                                                         {0.7, -0.6, -0.5},
                                                         {-0.6, 0.5, -0.5},
                                                         {0.7, 0.5, -0.5},
                                                         {-0.6, -0.6, 0.6},
                                                         {0.7, -0.6, 0.6},
                                                         {-0.6, 0.5, 0.6},
                                                         {0.7, 0.5, 0.6}}};
// Tiles whose normals are within this angle may cross twice, or in a small loop.
constexpr double kNearlyParallel = 0.6;
// Tiles at a smaller angle give no estimate of where they cross.
constexpr double kLeastTileSine = 0.05;
// A crossing that moves more slowly along a tile's axis is square to it.
constexpr double kLeastRate = 1e-6;
// Surfaces that share an axis or a direction to within this are intersected exactly.
constexpr double kExactInWelds = 0.25;
// A line that moves more slowly along a parameter keeps it fixed.
constexpr double kRounding = 1e-12;
// Rounds of projecting between two tiles, to find a point near both.
constexpr int kClampRounds = 4;
// A search from two tiles may stray by so many times their thickness.
constexpr double kRangeInBulges = 4;
// Round a suspect place, searches start at these distances, in thicknesses.
inline constexpr std::array kSuspectRadii{0.003, 0.03, 0.3};
// A seed carries on a known trace if it is within this share of the margin from its end,
constexpr double kBorderShare = 0.25;
// heads the same way with this cosine,
constexpr double kOnwardCosine = 0.98;
// and is ahead of it within this sine.
constexpr double kOnwardSine = 0.1;
}  // namespace intersections

namespace joints {
// The turn below which a joint keeps to the bisector, on surfaces that meet without a gap.
constexpr double kLeastDamping = 4e-3;
// A damping so large that a joint stays on the bisector.
constexpr double kNoSliding = 1e3;
// Where an edge turns from smooth to creased, marching takes over from its joint at this turn.
constexpr double kSharpestJoint = 0.1;
// The least number of samples of a joint.
constexpr int kLeastSteps = 12;
// Of a joint between its samples, as a share of its size.
constexpr double kGreatestSag = 0.01;
// The least number of spans of a fitted curve, and of chords that follow it.
constexpr int kLeastSpans = 4;
// A joint that would run on by less than this, in welds, ends with its edge.
constexpr double kLeastRunOn = 0.25;
// A smooth edge that turns by more than this somewhere has offsets that truly cross there.
constexpr double kLeastCrease = kTangentTurn / 3;
// That turn is at least this many times the gap between the sheets, in thicknesses.
constexpr double kDampingPerGap = 100;
// On gaping sheets, marching takes over only at this many times the damping.
constexpr double kSharpestInDampings = 4;
// To find where a joint stops being on both sheets.
constexpr int kBisections = 10;
// A joint is fitted no more closely than this share of its edge's slack,
constexpr double kFitShareOfSlack = 0.02;
// and with no more spans than this for each cross-section.
constexpr int kMostSpansPerStation = 6;
// The least number of chords along a joint of analytic sheets, and of others.
constexpr int kExactChords = 8;
constexpr int kFreeFormChords = 24;
// Where two pieces overlap at a vertex, their joint is blurred by this many times that.
constexpr double kBlurInOverlaps = 1.5;
// Where along a creased edge its offsets' crossing is sought.
inline constexpr std::array kSeedShares{0.5, 0.02, 0.25, 0.75, 0.98};
}  // namespace joints

namespace marching {
// Beside the joint of a round join with a wide gap, crossings up to this sine can be noise.
constexpr double kSteepestNoise = 0.2;
// Steps in each direction from a seed.
constexpr int kMaxSteps = 4000;
// A step turns by at most this angle.
constexpr double kMaxTurn = 0.2;
// A search that stays in a fold for more rounds is given up.
constexpr int kMostRoundsInFold = 2;
// A step is no longer than the smaller sheet over this.
constexpr int kLeastSteps = 8;
// A search ends where the sheets are more nearly parallel than this.
constexpr double kLeastSearchAngle = kLeastCrossingAngle / 4;
// A search has converged when its step is this share of a curve's fit.
constexpr double kConvergedInFits = 0.05;
// Flat crossings within so many thicknesses of a joint are noise.
constexpr double kNoiseReach = 4;
// The shortest step.
constexpr double kShortestInWelds = 0.25;
// Rounds of a search for a seed, for the next point, and for a point between two.
constexpr int kSeedRounds = 14;
constexpr int kStepRounds = 7;
constexpr int kCheckRounds = 5;
// Where a step's error is measured.
inline constexpr std::array kErrorShares{0.3, 0.7};
// The error that a step may have. The points that measure it become nodes, which leaves a fortieth of it.
constexpr double kStepErrorInFits = 16;
// The share of a step's length by which a node's tangent, off by a unit, counts as an error.
constexpr double kSwingOfTangent = 0.1;
// A loop has at least so many steps before the one that closes it.
constexpr int kLeastStepsInLoop = 3;
// A curve closes when its seed is within this many steps ahead,
constexpr double kClosingInSteps = 1.2;
// and heads the same way with this cosine.
constexpr double kClosingCosine = 0.9;
// A step may make the angle between the sheets at most this many times smaller.
constexpr double kFastestFlattening = 3;
// Marching ends within this share of the margin from a sheet's border.
constexpr double kBorderShare = 0.125;
// A step as short as this is taken whatever its error.
constexpr double kFinestInWelds = 8;
// A step shrinks to no less than this share at once.
constexpr double kGreatestShrink = 0.3;
// A step is this share of the one whose error would just be allowed.
constexpr double kStepSafety = 0.8;
// A curve that stops at under this many times the least crossing angle is carried on to where the sheets touch.
constexpr double kSingularInLeastAngles = 3;
// Keeps the parameters of two points apart.
constexpr double kLeastSpanInFits = 1e-3;
}  // namespace marching

namespace trace {
// A trace that is this far off its sheets is also measured at these places between its steps.
constexpr double kRoughInWelds = 1;
inline constexpr std::array kSlackShares{0.2, 0.5, 0.75};
// A trace that lacks only this share of a period is a loop.
constexpr double kRounding = 1e-9;
// A trace's slack is this many times its measured distance from its sheets.
constexpr double kSlackReserve = 1.5;
// Rounds of moving a point on to two sheets.
constexpr int kSettlingRounds = 4;
// Sheets whose normals add up to less than this are back to back.
constexpr double kLeastRise = 1e-3;
}  // namespace trace

}  // namespace scallop::shelling::numbers
