// How the user's tolerance is shared among the steps that make a program. The shares add up to 1.
#pragma once

namespace scallop::toolpath {

constexpr double kMeshShare = 0.3;      // the mesh against the true faces
constexpr double kSamplingShare = 0.3;  // a polyline against the curve that it samples
constexpr double kFittingShare = 0.3;   // lines and arcs against that polyline
constexpr double kRoundingShare = 0.05;
constexpr double kBlendingShare = 0.05;  // the controller's own rounding of corners

// The chords by which the check of a finished path follows an arc. It is no part of the path's own error.
constexpr double kCheckShare = 0.02;

// In millimetres a minute, for estimates of time.
constexpr double kRapidFeed = 5000;

// Of the cutting feed, in a full slot. That then removes stock as fast as a cut at the usual stepover.
constexpr double kSlotFeedShare = 0.7;

constexpr double kLeastTolerance = 0.0005;
// Points nearer than this are one point.
constexpr double kSamePoint = 1e-7;
// Controllers work out arcs in single precision.
constexpr double kGreatestArcRadius = 1000;

}  // namespace scallop::toolpath
