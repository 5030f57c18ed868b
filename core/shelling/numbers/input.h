// The numbers that steer reading the part, in a namespace for each of its files.
#pragma once

#include <array>

namespace scallop::shelling::numbers {

namespace hem {
// Shares of the mean speed across the surface: a border under the first is faulty, and ends where it is over the
// second.
constexpr double kStalled = 0.06;
constexpr double kHealthy = 0.2;
// The extension is followed for this share of the thickness, in about so many steps.
constexpr double kReach = 0.5;
constexpr int kStepsPastBorder = 12;
// A hem is a whole number of these shares of the face wide.
constexpr double kInsetStep = 0.02;
// Points along a border at which its speed is measured.
constexpr int kSamples = 16;
// The mean speed is taken over this share of the surface, from the border, or over less if it turns too much.
constexpr double kMeanShare = 0.4, kLeastMeanShare = 1e-3;
// That is by this angle from the chord, at these places.
constexpr double kGreatestTurn = 0.8;
inline constexpr std::array kTurnShares{0.3, 0.6, 1.0};
// A border within this share of the face from the surface's limit is a pole, where slowing is natural.
constexpr double kPoleShare = 0.01;
// The hem is at most this many steps wide.
constexpr int kMostInsets = 16;
}  // namespace hem

namespace apex {
// A face has the apex if it comes within this share of its range.
constexpr double kReachShare = 0.01;
// Directions from it in which the surface is measured.
constexpr int kSamples = 24;
// It is a point to this share of the thickness.
constexpr double kWidestPoint = 1e-3;
// Normals that lean less than the first put the offset close to one point. Past the second, the cone is meant.
constexpr double kLeastLean = 2e-3, kGreatestLean = 0.5;
// The borders of a fan give its plane if the sine between them is over this.
constexpr double kLeastFanSine = 0.05;
// It is rounded to this radius, or if that would move the surface by over this share of the thickness, to a smaller one
// that is still over the thickness.
constexpr double kRadiusInWalls = 1.7, kGreatestMove = 1e-3;
// The most of x (1 - x)^3.
constexpr double kHighestHump = 27.0 / 256;
// Of the range round the apex, for a third derivative.
constexpr double kDifferenceShare = 1e-5;
}  // namespace apex

namespace borders {
// A pcurve jumps if it crosses this share of its face within this last share of its own range. OCCT projects an edge
// in 22 steps.
constexpr double kLeastJump = 0.05, kJumpShare = 0.05;
}  // namespace borders

namespace creased_faces {
// A knot line is a crease if the normal turns across it by this angle, at so many of these places along it.
constexpr double kLeastTurn = 0.01;
constexpr int kLeastPlaces = 2;
inline constexpr std::array kShares{0.1, 0.3, 0.5, 0.7, 0.9};
// Shares of the face: how far from the line the normals are taken, and the narrowest strip that is split off.
constexpr double kBesideKnot = 1e-8, kLeastStrip = 1e-3;
}  // namespace creased_faces

namespace even_edges {
// An edge is uneven if its speed changes by this factor within this share of its range.
constexpr double kAbruptChange = 1.2, kAbruptShare = 0.02;
// The length is tabled at so many places in each span.
constexpr int kCellsInSpan = 6;
// A parameter is found to this share of the length, in at most so many rounds.
constexpr double kAccuracy = 1e-13;
constexpr int kMostRounds = 50;
constexpr int kLeastSpans = 8;
}  // namespace even_edges

namespace seam {
// Places along a seam at which its two sides are compared.
constexpr int kSamples = 16;
// The widest gap along the surface and the highest step that are smoothed out, as shares of the width used for that.
constexpr double kGreatestGap = 0.12, kGreatestStep = 0.01;
}  // namespace seam

namespace part {
// Faces whose normals have a smaller cosine lie back to back.
constexpr double kBackToBack = -0.99;
// A flap on a closed surface spans no more than this many times its greatest width.
constexpr double kFlapSpanInWidths = 20;
}  // namespace part

namespace part_index {
// A closed curve is followed past its edge for at most this share of its period.
constexpr double kLongestRunOn = 0.25;
// A line of sight is followed in at most so many steps.
constexpr int kMostSightSteps = 32;
// The inner samples of a face lie on a grid with this side.
constexpr int kSide = 5;
// The search for the middle of a vertex's gap ends after so many rounds,
constexpr int kTipRounds = 200;
// or when it has this share of the best possible clearance.
constexpr double kTipAccuracy = 0.98;
// An edge's slack is measured at so many points, and two more for each chord.
constexpr int kSlackSamples = 16;
// A corner of no angle still counts this much towards its vertex's normal.
constexpr double kLeastCornerWeight = 1e-3;
// Directions into a face's corner, as shares of its angle.
inline constexpr std::array kCornerShares{0.25, 0.5, 0.75};
// A curve slower than this share of its mean speed gives no tangent,
constexpr double kStalledSpeed = 1e-3;
// so its tangent is taken this share of its range from the end.
constexpr double kStallInset = 1e-3;
// Past its end a curve is taken to run at no less than this share of its mean speed.
constexpr double kLeastEndSpeed = 0.2;
// An edge turns by no more than this between two cross-sections, in radians.
constexpr double kStationTurn = 0.2;
// The least number of cross-sections of an edge beside a free-form face,
constexpr int kFreeFormStations = 24;
// and of any other curved edge.
constexpr int kCurveStations = 8;
// Samples sit off the middle of their cells, where symmetric parts have coincidences.
constexpr double kSampleShiftU = 0.47;
constexpr double kSampleShiftV = 0.53;
// In a tightly bent tile, feet are also sought from this share of the way in from two corners.
constexpr double kNearCorner = 0.1;
// No normal of a tile leans from its middle one by more than this sine.
constexpr double kWidestLean = 0.5;
// A tile is tight if its offset folds within this many thicknesses.
constexpr double kTightReach = 1.5;
// Whether a face folds at an edge is tested at this many thicknesses.
constexpr double kJustPastOffset = 1.001;
// Faces within this angle of back to back are told apart at this share of the thickness from their edge.
constexpr double kKnifeAngle = 2e-3, kKnifeDepth = 0.2;
}  // namespace part_index

namespace import_part {
// Directions that are sampled round a pole.
constexpr int kSpokes = 24;
// Off the middle, where a symmetric loop may have something else going on.
constexpr double kSplitShare = 0.4381;
// A surface is recognised from a grid of samples with this side.
constexpr int kSide = 11;
// Where a chord of an outline is compared with its pcurve.
inline constexpr std::array kStraightShares{0.5, 0.25};
// How often such a chord may be halved.
constexpr int kMostHalvings = 10;
// Samples of a surface lie on a grid that is moved in by this share of a cell, and sheared by that.
constexpr double kGridInset = 0.05;
constexpr double kGridShear = 0.08;
// The error of an edge's curve where it must be fitted.
constexpr double kCurveErrorInFits = 0.2;
// An outline's first chords turn by at most this angle,
constexpr double kChordTurn = 0.2;
// and on a free-form face are at least so many for each edge.
constexpr int kFreeFormChords = 4;
// A spoke reaches this share of the way from a pole to the middle of its face.
constexpr double kSpokeShare = 2e-3;
// A slight kink at a seam is smoothed out within this share of the thickness.
constexpr double kKinkWidth = 0.15;
}  // namespace import_part

}  // namespace scallop::shelling::numbers
