// The numbers that steer the remedies, in a namespace for each of its files.
#pragma once

#include <array>

namespace scallop::shelling::numbers {

namespace exposure {
// Probes on a sphere round a gap, and lines of them beside each edge that leads to it.
constexpr int kProbes = 40;
constexpr int kLines = 8;
// Spreads points evenly on a sphere.
constexpr double kGoldenAngle = 2.39996;
// To find where a probe leaves the wall.
constexpr int kBisections = 12;
// So many samples near one gap are enough.
constexpr int kEnough = 24;
// Probes round a gap are neighbours within this share of their sphere's radius.
constexpr double kNeighbourShare = 0.7;
// Lines beside an edge start this share of a step round, off any plane of symmetry,
constexpr double kLineShift = 0.37;
// and lie a side step over this from it.
constexpr double kLinesPerSideStep = 3;
}  // namespace exposure

namespace blunt_nearest {
// A join is blamed for a fault within this many times its reach.
constexpr double kReachShare = 1.2;
}  // namespace blunt_nearest

namespace blunt_around {
// The joins within each of these times their reach are given up in turn.
inline constexpr std::array kReachShares{1.2, 2.5};
}  // namespace blunt_around

namespace drop_collapsed {
// A face is crossed along so many lines, with so many samples on each.
constexpr int kLines = 24, kSamples = 9;
// Its offset has collapsed if it has shrunk to this share of its width, and to the contraction.
constexpr double kGreatestShare = 0.1;
// Over a greater angle, the offsets beside it would meet over 0.5% of the thickness inside the wall.
constexpr double kGreatestTurn = 1.6;
}  // namespace drop_collapsed

namespace cover_with_beads {
// In thicknesses. A bead that swells gets wider, but no higher.
constexpr double kHeight = 0.085, kFirstRadius = 0.17, kGreatestRadius = 0.7, kSwelling = 2;
// At one spot.
constexpr int kMostBeads = 24;
// A bead is counted to a face within this many thicknesses, if there is one.
constexpr double kFirstRange = 1.1;
// A fault within this many radii of a new bead needs no other,
constexpr double kNewReach = 0.5;
// and one within this many of an old bead makes it swell.
constexpr double kOldReach = 1.5;
}  // namespace cover_with_beads

namespace cut_long_edges {
// An edge is cut into pieces no shorter than this share of the thickness, if that gives enough of them.
constexpr double kShortestPiece = 0.5;
constexpr int kLeastPieces = 4, kMostPieces = 32;
// The wall is looked at this far to each side of the edge.
constexpr double kProbeInWelds = 20;
}  // namespace cut_long_edges

namespace fairing {
// Of the distance, as a share of the radius of curvature. Well before 1 the offset is too sharp to follow.
constexpr double kFoldingBend = 0.8;
// Of the smooth surface.
constexpr int kFitDegree = 4;
// Its normals are within this angle of the face's.
constexpr double kGreatestTurn = 0.05;
// A sample is moved this share towards the middle, to test whether it is in the face.
constexpr double kInset = 0.04;
// Samples along each direction of a face, and in each span of a fit.
constexpr int kLeastSamples = 12;
constexpr int kSamplesInASpan = 8;
// Larger splines are not faired, and no fit has more spans.
constexpr int kMostPoles = 2500, kMostSpans = 40;
// Samples keep this share of a span from its knots.
constexpr double kKnotInset = 1e-4;
// The numbers of spans that are tried grow by one part in this.
constexpr int kSpanGrowth = 8;
}  // namespace fairing

namespace infill {
// An infill can lay the next gap bare, so a spot may need several.
constexpr int kMostRounds = 3;
// The exposures near each gap that are looked at.
constexpr int kSamplesOfGap = 4;
// Faces bound an infill if they are within so many thicknesses more than the nearest. The fewest are tried first.
inline constexpr std::array kRanges{0.35, 1.0, 2.0};
// The radii that are tried, in thicknesses.
inline constexpr std::array kRadii{0.5, 0.9, 1.4, 2.1, 3.0, 4.2};
// Points on the ball.
constexpr int kProbes = 120;
// A probe that is moved to just behind the offsets counts while it stays within this share of the radius of the ball.
constexpr double kShellShare = 0.2;
// How far behind the offsets that is.
constexpr double kDepthInWelds = 30;
// Two offsets that cross at a smaller sine are not followed to their edge.
constexpr double kLeastEdgeSine = 0.1;
// An infill is blamed for faults within so many thicknesses of its ball.
constexpr double kInfluence = 2;
}  // namespace infill

namespace mend_otherwise {
// Each other way of mending may have a bad guess of its own.
constexpr int kMostTries = 3;
}  // namespace mend_otherwise

namespace search_closer {
// Places at one spot that are searched densely.
constexpr int kMostSuspects = 8;
}  // namespace search_closer

namespace spot {
// The faces beside a fault are those within this many times its distance from the part.
constexpr double kRangeReserve = 1.1;
// The most gaps of a spot that are examined for exposures.
constexpr int kMostExamined = 12;
}  // namespace spot

namespace thicken_faces {
// The faces at a spot move farther by each of these shares of their thickness in turn.
inline constexpr std::array kShares{3e-4, 1e-3, 4e-3};
}  // namespace thicken_faces

namespace trim_mitres {
// A trim can lay the next piece bare, so a spot may need several.
constexpr int kMostTries = 4;
// The exposures near each gap that are looked at.
constexpr int kSamplesOfGap = 6;
// A trim is followed along its edge in steps that start at this share of the thickness, and grow by this factor.
constexpr double kStride = 0.2, kStrideGrowth = 1.3;
}  // namespace trim_mitres

namespace reweld {
// The weld distance is multiplied by each of these in turn.
inline constexpr std::array kFactors{8.0, 0.25};
}  // namespace reweld

}  // namespace scallop::shelling::numbers
