// The numbers that steer sampling and recognising shapes, in a namespace for each of its files.
#pragma once

#include <array>

namespace scallop::shelling::numbers {

namespace recognition {
// A radius over this many times the size of the samples is not told from a straight line.
constexpr double kFlattest = 2e3;
// Flatter arcs than this upset OCCT's sampling of them.
constexpr double kFlattestArc = 50;
// A cone of a smaller half angle is a cylinder, and one of a greater a plane.
constexpr double kLeastConeAngle = 1e-4;
constexpr double kGreatestConeAngle = 1.56;
// The least ratio of an ellipse's axes.
constexpr double kThinnestEllipse = 0.02;
// A recognised surface's normals are within this angle of the samples'.
constexpr double kNormalTolerance = 2e-3;
}  // namespace recognition

namespace sampled_curve {
// A chord follows a curve through at most this angle.
constexpr double kMaxTurn = 0.2;
// Where a chord's sag is measured.
inline constexpr std::array kSagShares{0.25, 0.5, 0.75};
// The measured sag is multiplied by this, for what lies between.
constexpr double kSagReserve = 1.5;
// So many chords in a row share one box, by which a search passes over them.
constexpr int kChordsInRun = 8;
}  // namespace sampled_curve

namespace tiling {
// Points across a tile at which its bend is measured.
constexpr int kRowSamples = 5;
// They are spaced unevenly, or else whole turns of a helix would look straight.
inline constexpr std::array<double, kRowSamples> kRowShares{0, 0.2287, 0.4871, 0.7639, 1};
// A tile bends by at most this angle each way,
constexpr double kMaxTurn = 0.4;
// unless that takes more cuts than this.
constexpr int kMaxCuts = 160;
// The first cuts are at every so many knots,
constexpr int kBreaksInTile = 4;
// or fewer, so that there are no more than this.
constexpr int kMostFirstCuts = 32;
// How often a tile may be halved.
constexpr int kMostHalvings = 9;
// Where across the surface a strip of tiles is tested for bending.
inline constexpr std::array kBendShares{0.5, 0.04, 0.96, 0.27, 0.73};
// A tile's box grows by this share of the bulge that its samples show.
constexpr double kBulgeReserve = 0.5;
// Of tiles that are equally near, the one with the nearest middle wins by this weight.
constexpr double kTieBreak = 1e-3;
}  // namespace tiling

}  // namespace scallop::shelling::numbers
