// The numbers that steer the solver and its attempts.
#pragma once

namespace scallop::shelling::numbers::solver {

// Tolerances are shares of the thinnest wall, or of the part's size over this if that is less.
constexpr double kLeastWallsInPart = 10;
constexpr int kMostAttempts = 24;
// Each attempt takes this share of the remaining progress, as the number of attempts is unknown.
constexpr double kShareOfAttempt = 0.7;
// The shares of an attempt's progress.
constexpr double kShareOfSheets = 0.05, kShareOfTraces = 0.25, kShareOfNetwork = 0.1, kShareOfClassification = 0.2,
                 kShareOfCheck = 0.4;

}  // namespace scallop::shelling::numbers::solver
