// The numbers that steer the stage "mending", in a namespace for each of its files.
#pragma once

#include <array>

namespace scallop::shelling::numbers {

namespace bridge {
// Where its sheets are nearer to tangent than this angle, a bridge keeps to the first guess.
constexpr double kDamping = 0.1;
// A bridge follows the heading of an edge that has at least this cosine with its chord.
constexpr double kHeadingCosine = 0.7;
// Where it must be on both sheets. The middle comes last, and gives its place on them.
inline constexpr std::array kTestShares{0.25, 0.75, 0.0, 1.0, 0.1, 0.9, 0.5};
// It may stray from the first guess by this share of its length.
constexpr double kGreatestDetour = 0.3;
// It is fitted to this share of its allowed distance from the sheets.
constexpr double kFitShare = 0.05;
// A bridge is short and nearly straight, so any more nodes would only follow noise.
constexpr int kEnoughNodes = 32;
}  // namespace bridge

namespace creases {
// Where the way between two places of a sheet is sampled, to tell layers from one.
inline constexpr std::array kLayerShares{0.25, 0.5, 0.75};
}  // namespace creases

namespace loose_ends {
// Two loose ends face each other if each heads for the other with this cosine.
constexpr double kFacingCosine = 0.8;
}  // namespace loose_ends

namespace moves {
// Past this many open nodes, and so many more for each sheet, something larger than noise is wrong.
constexpr int kMaxOpenNodes = 600, kMoreOpenNodesPerSheet = 2;
// How many times the thickness a run of edges may be added or dropped on no other evidence.
constexpr double kLongestGuess = 3;
// For each unit of its length, against 1 for an edge that is there already.
constexpr double kBridgeCost = 4;
// Points recorded along each edge that leads to a gap.
constexpr int kPoints = 24;
// Mending stops after so many moves for each open node.
constexpr int kMovesPerGap = 4;
// Moves are sought under a limit on their cost, which grows by this factor when there is none.
constexpr double kLimitGrowth = 4;
// An edge that more sheets than this voted for must not be dropped,
constexpr int kMostVotes = 3;
// nor an edge of the part that is longer than this.
constexpr double kLostEdgeInContractions = 4;
// A gap within so many slacks and so many blurs is noise.
constexpr double kNoiseInSlacks = 3;
constexpr double kNoiseInBlurs = 1.5;
// The cost for each unit of length of closing such a gap, and any other.
constexpr double kNoiseJumpCost = 0.3;
constexpr double kJumpCost = 3;
// A bridge lands this many times as far ahead as its edge is aside.
constexpr double kLandingLead = 3;
// A loop that a contraction leaves is dropped if it is under twice this many times the limit.
constexpr double kLoopReserve = 1.5;
// An edge is swallowed if it is shorter than this many times its nodes' doubt,
constexpr double kSwallowingReserve = 1.5;
// and so many welds more.
constexpr double kShortestInWelds = 8;
}  // namespace moves

}  // namespace scallop::shelling::numbers
