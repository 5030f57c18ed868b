// The numbers that steer the stage "network", in a namespace for each of its files.
#pragma once

#include <array>

namespace scallop::shelling::numbers {

namespace crossings {
// Curves that cross more flatly than this only touch.
constexpr double kLeastSine = 4e-3;
// A flatter crossing, down to this sine, counts if the curves part by so many slacks over the length of a chord.
constexpr double kFlattestSine = 2e-4, kPartingInSlacks = 5;
// Chords at a smaller sine may hide two crossings.
constexpr double kNearlyParallel = 0.3;
// Crossings within this share of their slack are one.
constexpr double kSameCrossing = 0.25;
// Rounds of the search for a crossing, and for a point of touch.
constexpr int kCrossingRounds = 20;
constexpr int kTouchRounds = 8;
// A search ends when it jumps by so many times its chords.
constexpr double kStrayInChords = 4;
// A crossing, and a point of touch, are found to these shares of the slack.
constexpr double kCrossingAccuracy = 1e-3;
constexpr double kTouchAccuracy = 0.01;
// Curves that part by less than this angle over their length run together, and do not touch.
constexpr double kLeastParting = 0.1;
// A trace passes a node once while it stays within so many slacks of it.
constexpr double kPassageInSlacks = 4;
// The cuts of one passage are no more than so many apart.
constexpr int kCutsLookedBack = 6;
// A second point between two cuts, in case the first is where a loop crosses itself.
constexpr double kOffMiddle = 0.3;
// On a loop, first and last cuts at one node within this share of a period are one.
constexpr double kSameCutShare = 0.1;
// Where two segments are compared.
inline constexpr std::array kCoincidenceShares{0.5, 0.2, 0.8};
// One may run past the end of the other by so many slacks.
constexpr double kOverrunInSlacks = 6;
}  // namespace crossings

}  // namespace scallop::shelling::numbers
