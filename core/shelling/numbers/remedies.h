// The numbers that steer the remedies, in a namespace for each of its files.
#pragma once

#include <array>

namespace scallop::shelling::numbers {

namespace blunt_exposure {
// Probes on a sphere round a gap, and lines of them beside each edge that leads to it.
constexpr int kProbes = 40;
constexpr int kLines = 8;
// Spreads points evenly on a sphere.
constexpr double kGoldenAngle = 2.39996;
// To find where a probe leaves the wall.
constexpr int kBisections = 12;
// The most gaps of a spot that are examined.
constexpr int kMaxPoints = 200;
// Probes round a gap are neighbours within this share of their sphere's radius.
constexpr double kNeighbourShare = 0.7;
// Lines beside an edge start this share of a step round, off any plane of symmetry,
constexpr double kLineShift = 0.37;
// and lie a side step over this from it.
constexpr double kLinesPerSideStep = 3;
}  // namespace blunt_exposure

namespace blunt_nearest {
// A join is blamed for a fault within this many times its reach.
constexpr double kReachShare = 1.2;
}  // namespace blunt_nearest

namespace cover_with_beads {
// In thicknesses. A bead stands out by half its radius.
constexpr double kFirstRadius = 0.17, kGreatestRadius = 0.7, kSwelling = 2;
// At one spot.
constexpr int kMostBeads = 24;
// A bead is counted to a face within this many thicknesses, if there is one.
constexpr double kFirstRange = 1.1;
// A fault within this many radii of a new bead needs no other,
constexpr double kNewReach = 0.5;
// and one within this many of an old bead makes it swell.
constexpr double kOldReach = 1.5;
}  // namespace cover_with_beads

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

namespace search_closer {
// Places at one spot that are searched densely.
constexpr int kMostSuspects = 8;
}  // namespace search_closer

namespace spot {
// The faces beside a fault are those within this many times its distance from the part.
constexpr double kRangeReserve = 1.1;
}  // namespace spot

namespace thicken_faces {
// The faces at a spot move farther by each of these shares of their thickness in turn.
inline constexpr std::array kShares{3e-4, 1e-3, 4e-3};
}  // namespace thicken_faces

namespace reweld {
// The weld distance is multiplied by each of these in turn.
inline constexpr std::array kFactors{8.0, 0.25};
}  // namespace reweld

}  // namespace scallop::shelling::numbers
