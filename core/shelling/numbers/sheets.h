// The numbers that steer the stage "sheets", in a namespace for each of its files.
#pragma once

#include <array>

#include "core/geometry/vec.h"

namespace scallop::shelling::numbers {

namespace handover {
// A mitre looks along so many further edges for faces that take over from its own.
constexpr int kMaxHops = 4;
// A joint counts up to this many times as far from its vertex as the point is from its edge.
constexpr double kJointReach = 1.5;
// Measured along the edge, that distance may be this many times longer.
constexpr double kLongestDetour = 2;
// A joint counts if the cosine between its normal and the point's is over this, or at the nearer end over minus this.
constexpr double kLeastFacing = 0.3;
// At a corner, a joint takes part only if it crosses the edge at more than this sine.
constexpr double kLeastCrossing = 0.4;
// An oblique joint counts up to this many times as far as a square one.
constexpr double kGreatestObliqueness = 2.5;
}  // namespace handover

namespace coverage {
// A walk along a patch gives up when its step is the length over this.
constexpr double kFinestWalk = 64;
// Its step is halved when the patch leans from the walk by more than this sine.
constexpr double kSteepestWalk = 0.4;
// Walks from the middle of a disc.
constexpr int kDiscRays = 12;
}  // namespace coverage

namespace initial_offset {
// The least number of spans of a curve of directions.
constexpr int kLeastFitSpans = 4;
// Points across a round join.
constexpr int kArcSamples = 8;
// On an open edge, a limit may reach back this many times its length, which is no bound in practice.
constexpr double kNoLimit = 1e3;
// A side face is sampled where its edge has turned by this angle,
constexpr double kSideTurn = 0.2;
// and at no fewer places than this.
constexpr int kSideSamples = 8;
// The least number of points from which the edge of a round join is recognised.
constexpr int kSpineSamples = 24;
// A side face or a round join is taken for an analytic surface if it is this near to one.
constexpr double kSideFitInWelds = 0.25;
}  // namespace initial_offset

namespace flush_rims {
// A slab is looked at up to this many times a rim's reach from it.
constexpr double kPastRim = 3;
}  // namespace flush_rims

namespace joins {
// A rim that gapes by less than this would taper the wall if it were cut flush, so it gets a side face.
constexpr double kLeastFlushTurn = 65 * kDegree;
// An extension under this share of the thickness is lost in the margins.
constexpr double kLeastExtension = 0.02;
// At most this share of an edge is ignored before a spline's pole.
constexpr double kPoleShare = 0.03;
// A slab is cut off by the next offset if it would be extended by less than this share of its thickness.
constexpr double kFlushExtension = 0.2;
// Over a vanishing fillet, an overhang is taken to end at this share of its measured reach.
constexpr double kOverhangShare = 0.8;
// Keeps the reach of a needle's tip finite.
constexpr double kLeastTipCosine = 1e-3;
// A face cuts a mitre off from this many times as far back as it would if both were flat.
constexpr double kCutReserve = 1.5;
// A mitre is prolonged this many times as far as it takes to pass the face that ends it.
constexpr double kProlongReserve = 1.2;
// That length is sought in so many steps,
constexpr int kClearingSteps = 14;
// each of this share of the thickness.
constexpr double kClearingStride = 0.15;
// The reach of a convex corner is found in at most so many rounds, to this share.
constexpr int kHullRounds = 200;
constexpr double kHullAccuracy = 0.99;
// With a curved face, a corner may reach this many times as far as if it were flat.
constexpr double kCurvedCornerReserve = 1.3;
}  // namespace joins

namespace domains {
// The mean speed of a surface is taken over this share of its face.
constexpr double kMeanSpeedShare = 0.25;
// Seams face this way, which no designer chooses, so that they cross edges and do not run along them.
constexpr Vec3 kSeamDirection{0.8313, 0.4721, 0.2933};
// In turns, from the start of a period to the first seam.
constexpr double kSeamShare = 0.0823;
// In turns, from one way of seaming to the next.
constexpr double kSeamStep = 0.1371;
// The greatest margin of an angular parameter.
constexpr double kMaxAngularMargin = 0.25;
// Samples are much closer than this, so a wider gap between their angles is a real one.
constexpr double kLeastGap = 0.75;
// Two patches are tested for lying on one surface at about so many points,
constexpr int kCoincidenceSamples = 24;
// at which their normals must be within this angle.
constexpr double kCoincidenceAngle = 1e-2;
// A patch is well within a hemisphere if all of it has this cosine with its middle.
constexpr double kHemisphereCosine = 0.3;
// A sheet's margin grows by this share of its size, for the sag between its samples.
constexpr double kMarginShare = 0.006;
// A sheet runs on to a pole that is within this angle,
constexpr double kPoleAngle = 0.3;
// or on a cone within this share of its length.
constexpr double kPoleShare = 0.2;
// Where along a border a free-form surface's speed is measured,
inline constexpr std::array kSpeedShares{0.1, 0.5, 0.9};
// and over what share of its range.
constexpr double kSpeedStep = 0.01;
// A free-form sheet's margin is at most this share of its range.
constexpr double kGreatestExtension = 0.25;
// A sheet that spans this share of a period is closed.
constexpr double kWholePeriod = 0.98;
// Where a border is sampled, to tell whether it is one point.
inline constexpr std::array kPoleShares{0.1, 0.3, 0.5, 0.7, 0.9};
// Where a tile is tested for being folded, each way.
inline constexpr std::array kFoldShares{0.5, 0.0, 1.0};
// Where a sheet is sampled for its fingerprint.
inline constexpr std::array kKeyShares{0.1, 0.45, 0.9};
// A parameter this far outside a domain is in it.
constexpr double kRounding = 1e-9;
// Patches on one surface become one sheet when they are within a thickness and this share of their size.
constexpr double kMergeShare = 0.02;
// The two sides of a seam are a period apart to this share.
constexpr double kPeriodAccuracy = 1e-3;
}  // namespace domains

namespace mitre_reach {
// Rays across a fill, and bisections between two of them to find its corner.
constexpr int kRays = 4;
constexpr int kBisections = 6;
// In thicknesses.
constexpr double kLeastStride = 0.04;
// For what lies between rays and between cross-sections.
constexpr double kReserve = 1.12;
// The end of a mitre that stops short is sought on so many rays, at these shares of the thickness,
constexpr int kBareRays = 8;
inline constexpr std::array kBareShares{0.97, 1.25};
// but not within so many thicknesses of the edge's ends.
constexpr double kEndReach = 1.5;
// Offsets that are so many thicknesses apart where one hands over to the other do not meet.
constexpr double kLeastLeap = 0.5;
}  // namespace mitre_reach

namespace free_edges {
// An edge is tested at steps of this share of the thickness, at so many places,
constexpr double kStride = 0.5;
constexpr int kLeastStations = 4, kMostStations = 200;
// and at these distances from its ends, in thicknesses.
inline constexpr std::array kInsets{0.03, 0.1, 0.25};
// The end of a slab is tested at these shares of its height.
inline constexpr std::array kHeights{0.5, 0.98};
// Only this many thicknesses from a free edge can the end of a slab be bare.
constexpr double kReach = 1.5;
}  // namespace free_edges

}  // namespace scallop::shelling::numbers
