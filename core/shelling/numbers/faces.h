// The numbers that steer the stage "faces", in a namespace for each of its files.
#pragma once

#include <array>

namespace scallop::shelling::numbers {

namespace boundary {
// A face is searched for slits again after each cut, up to so many times.
constexpr int kMaxSlitRounds = 6;
// A conic that is tilted from its plane by more than this gets a pcurve.
constexpr double kLeastTilt = 1e-6;
// The face may be thinner than the fit's samples are apart, so its surroundings count too.
constexpr int kCells = 12;
// Where a span or a chord of an outline is sampled.
inline constexpr std::array kSpanShares{0.0, 0.25, 0.5, 0.75, 1.0};
// A fitted surface that spans this share of a period gets no margin,
constexpr double kWholePeriod = 0.95;
// and any other this share of its range.
constexpr double kMarginShare = 0.005;
// The error of a fitted surface.
constexpr double kSurfaceErrorInFits = 20;
// The speeds of a surface are measured over this share of a pcurve's size.
constexpr double kSpeedStep = 1e-4;
}  // namespace boundary

namespace cusps {
// A node moves by at most this share of the shorter edge.
constexpr double kGreatestShare = 0.3;
// In millimetres: OCCT takes a nearer crossing for the vertex itself, and a smaller overlap is rounding.
constexpr double kNearestCrossing = 1e-7, kLeastOverlap = 1e-12;
// The search comes closer to the node by this factor at each step, and ends with so many bisections.
constexpr double kSearchFactor = 1.5;
constexpr int kBisections = 30;
// Edges are clearly apart at this share of the error of a fitted curve.
constexpr double kClearGapInFits = 0.5;
// Edges at a wider angle cross only at their node, within its own tolerance.
constexpr double kWidestCusp = 0.4;
}  // namespace cusps

namespace even_pace {
// A face with fewer knots keeps its parameters.
constexpr int kLeastBreaks = 3;
// The length is tabled at so many places between two knots,
constexpr int kCellsInSpan = 6;
// and at more until the speed changes by less than this factor from one to the next.
constexpr double kUsualChange = 1.05;
constexpr int kMostHalvings = 7;
// With more change than this, the table might run backwards.
constexpr double kGreatestChange = 2.5;
// A share of the speed in the middle of a span.
constexpr double kLeastSpeed = 0.05;
// Speeds are measured over this share of a span, and are the same if they differ by this share.
constexpr double kDifferenceShare = 1e-4, kSameSpeed = 1e-3;
constexpr int kInverseRounds = 4;
// The sheet reaches past the face by this share of its size.
constexpr double kDomainReserve = 0.1;
}  // namespace even_pace

namespace exact_edges {
// In millimetres: half of OCCT's least tolerance.
constexpr double kGreatestGap = 5e-8;
// Where in a span that is measured.
inline constexpr std::array kGapShares{0.1, 0.3, 0.7, 0.9};
constexpr int kMostSpans = 100;
// In radians. Any smooth curve passes for a conic over so short an arc.
constexpr double kWidestChanceArc = 0.6;
// Faces that cross at a smaller sine do not tell well where they do.
constexpr double kLeastSine = 0.2;
// The crossing is found in at most so many rounds, to this share of the gap,
constexpr int kRounds = 5;
constexpr double kConvergedShare = 0.1;
// and no farther than this from the edge.
constexpr double kFarthestInWelds = 2;
}  // namespace exact_edges

namespace exact_seams {
// A pcurve that strays by this share from a line of the surface is taken for it.
constexpr double kRounding = 1e-6;
}  // namespace exact_seams

namespace joint_ends {
// An edge is bent if it ends this far beside its node, and its sheets cross at a smaller sine than this.
constexpr double kLeastSlideInWelds = 3, kGreatestSine = 0.4;
// The bend fades out over so many thicknesses, and is fitted with this error.
constexpr double kReachInWalls = 1, kErrorInFits = 2;
}  // namespace joint_ends

namespace lenses {
// As a share of their length. Two arcs that each turn by the usual mesher's angle of 0.5 are an eighth apart.
constexpr double kWidestLens = 0.15;
// In thicknesses. On a small face, the mesher ignores that angle.
constexpr double kWidestSmallLens = 0.2;
}  // namespace lenses

namespace loops {
// An edge is followed on its sheet in steps that turn by at most this angle,
constexpr double kChordTurn = 0.15;
// and on a free-form sheet in at least so many.
constexpr int kFreeFormChords = 12;
// So many points of a hole vote on which outline it is in.
constexpr int kHoleVotes = 7;
// How often such a step may be halved.
constexpr int kMostHalvings = 6;
// An edge is taken to leave its node at no less than this share of its mean speed.
constexpr double kLeastSpeed = 0.2;
// Where the way between two coedges' ends is sampled.
inline constexpr std::array kGapShares{0.25, 0.5};
// Edges at a node are ordered as seen from this far, in thicknesses,
constexpr double kSightInWalls = 0.25;
// or this share of the shortest.
constexpr double kSightShare = 0.4;
// Two ends are at one place of a sheet if the way between stays this near their node.
constexpr double kSamePlaceInContractions = 3;
constexpr double kSamePlaceInSlacks = 6;
// Ends at a pole that are more than this share of the sheet apart get an edge along it.
constexpr double kLeastPoleShare = 1e-3;
// A point this near a pole is at it.
constexpr double kAtPoleInWelds = 3;
// Near a pole, a point keeps its neighbour's angle if that moves it by under so many times its height.
constexpr double kSteadyInHeights = 3;
// A foot that is off its sheet by this share of the sheet's range is sought again within it.
constexpr double kFarSlide = 0.1;
// Rounds of that search, and the share of the range over which it measures slopes.
constexpr int kPlacingRounds = 8;
constexpr double kDifferenceShare = 1e-6;
// The first step along a crease, as a share of the way to its end.
constexpr double kFirstStepShare = 1e-3;
}  // namespace loops

namespace nurbs_fit {
// Of the fitted surface. Refinement ends after so many rounds, poles or spans of one direction.
constexpr int kSurfaceDegree = 5;
constexpr int kMaxRounds = 14;
constexpr int kMaxPoles = 30000;
constexpr int kMaxSpans = 400;
// A long, narrow face, as of a thread, may have more spans while it has no more poles than this.
constexpr int kMaxPolesOfLongFace = 6000;
// A direction is straight if its poles are within this share of the tolerance of their chord.
constexpr double kStraightShare = 0.05;
// A smooth fit strays by about this share of a jump in the second derivative, times the square of a span's width.
constexpr double kErrorOfJump = 0.02;
// A second derivative is measured over a span's width divided by this.
constexpr double kStepsInWidth = 1000;
// Speeds are measured over this share of the range.
constexpr double kDifferenceStep = 1e-6;
// Where along a knot line jumps are sought.
inline constexpr std::array kJumpShares{0.2, 0.5, 0.8};
// A change of speed by this share is a jump.
constexpr double kLeastSpeedJump = 0.01;
// Where in a span the fit's error is measured.
inline constexpr std::array kErrorShares{0.5, 0.1, 0.9, 0.3, 0.7};
// A span is at most so many times as wide as its neighbour.
constexpr double kWidthRatio = 3;
}  // namespace nurbs_fit

namespace smooth_curves {
// OCCT takes a spline of a higher degree, with simple knots, for one span, and may then sample it too sparsely.
constexpr int kDegree = 4;
// A spline with fewer spans is written as it is.
constexpr int kLeastSpans = 4;
// The smooth form is within so many times the error of a fitted curve.
constexpr double kErrorInFits = 3;
// A span is halved only if it misses by this share of the worst miss.
constexpr double kRingingShare = 0.1;
// Each span of the spline has so many samples, and each of the smooth form at least so many.
constexpr int kSamplesInSpan = 6, kLeastSamplesInSpan = 3;
// For what lies between the samples.
constexpr double kErrorReserve = 1.1;
}  // namespace smooth_curves

namespace pcurves {
// Ends that are further apart than this share of the loop's size, or on a spline this many times the error of a fitted
// curve, are brought together.
constexpr double kWidestGap = 2e-3, kWidestGapInFits = 8;
// A pcurve is tested for being straight at so many points,
constexpr int kLineSamples = 12;
// each this far into its share.
constexpr double kSampleShift = 0.4;
// On a spline, a line may miss by as much as a fitted and smoothed pcurve would.
constexpr double kLineErrorOnSplineInFits = 2 + smooth_curves::kErrorInFits;
// Points at which a bent pcurve is compared with its edge.
constexpr int kStraySamples = 64;
// The shares of its length over which a pcurve may be bent.
inline constexpr std::array kBendShares{1.0, 0.2};
// A pcurve is fitted to this share of its edge's greatest distance from the sheet, if that is coarser.
constexpr double kErrorInGaps = 0.05;
// Refinement stops at so many nodes, and so many more for each step of the edge.
constexpr int kEnoughNodes = 100, kNodesPerStep = 8;
// A pcurve that reaches that limit is replaced by one of at most so many spans, if that strays at most so many times as
// far from the edge.
constexpr int kMostCalmedSpans = 32;
constexpr double kCalmedStray = 1.2;
}  // namespace pcurves

namespace seams {
// Places and shifts that differ by this share of a period are equal.
constexpr double kRounding = 1e-6;
// In periods. An exact face may span a little more than one, for the gaps at its seam.
constexpr double kWidestExactFace = 1.001, kWidestSplineFace = 0.9;
}  // namespace seams

namespace short_edges {
// Of the shortest edge at a node.
constexpr double kGreatestMiss = 0.3;
// A bent edge is fitted to this share of the shortest edge at its nodes.
constexpr double kFitShare = 0.01;
}  // namespace short_edges

namespace simplification {
// An edge is compared with the next at so many points,
constexpr int kLeastSteps = 4;
// and one more for each turn by this angle.
constexpr double kStepTurn = 0.4;
// A closed edge that spans this share of its curve's period spans all of it.
constexpr double kWholePeriod = 0.99;
// A spline is tested for being a line or a conic at steps of this angle,
constexpr double kSampleTurn = 0.3;
// at no fewer points than this,
constexpr int kLeastSamples = 24;
// and to this tolerance.
constexpr double kExactInFits = 4;
// An edge's end may follow its node by this share of its range.
constexpr double kTrimShare = 0.3;
// An edge that starts this share of a turn early starts with the turn.
constexpr double kRounding = 1e-9;
}  // namespace simplification

namespace slits {
// To find where a cut meets the outline.
constexpr int kBisections = 30;
// A cut is anchored to its sheet here, away from the fold at its start.
constexpr double kAnchorShare = 0.7;
}  // namespace slits

namespace slivers {
// In welds. A sliver up to this wide is closed.
constexpr double kWidestSliver = 12;
// As a share of the contraction: the same at a marked corner, and the width up to which a taper is closed there.
constexpr double kWidestMarked = 0.5, kWidthOfTaper = 0.3;
// A taper is followed in steps that grow by this factor, over this share of its edges at most.
constexpr double kTaperStep = 1.2, kLongestTaper = 0.6;
// As a share of the contraction. A face of two short edges is closed up to this width.
constexpr double kWidestSpeck = 0.5;
// Lengths are estimates, so the shorter edge may seem this many times as long.
constexpr double kLengthReserve = 1.05;
// Points at which the two edges are compared.
constexpr int kSamples = 16;
// Their chords must agree to this share of the length.
constexpr double kChordMismatch = 0.3;
}  // namespace slivers

namespace face_maker {
// Samples can miss the worst point by a little.
constexpr double kToleranceReserve = 1.25;
// A multiple of the 22 steps in which BRepCheck measures an edge.
constexpr int kSamples = 88;
// Points at which an edge along a pole is measured, and a line on an analytic face.
constexpr int kPoleSamples = 8;
constexpr int kLineSamples = 4;
}  // namespace face_maker

}  // namespace scallop::shelling::numbers
