// The numbers that steer the solver and its attempts.
#pragma once

namespace scallop::shelling::numbers::solver {

// Tolerances are shares of the thinnest wall, or of the part's size over this if that is less.
constexpr double kLeastWallsInPart = 10;
constexpr int kLeastAttempts = 10, kMostAttempts = 40;
// About what it takes to go through all remedies at a spot.
constexpr int kAttemptsToTryAll = 16;
// Attempts go on so many times after a spot has run out of remedies, as those of others may yet close it.
constexpr int kMostAttemptsWithoutHope = 2;
// After so many attempts that have left gaps, the later stages run as well, on the faces that do close.
constexpr int kAttemptsBeforeLookingOn = 2;
// So many are made to get rid of a minor defect.
constexpr int kMostAttemptsToPolish = 6;

// Effort is in units of one segment that goes through an attempt. The whole of it is about ten seconds.
constexpr double kMostEffort = 4e5, kMostEffortOnChecks = 2.5e5;
// More for a segment that is classified anew, and more again if it is probed on a free-form sheet.
constexpr double kEffortOfClassifying = 1, kEffortOfFreeForm = 16;
// For each sheet of a result that is checked, and of one that is also written and read back.
constexpr double kEffortOfCheck = 15, kEffortOfFile = 120;

// A spot waits for the cures of others so many times at most.
constexpr int kMostWaits = 2;
// Each attempt takes this share of the remaining progress, as the number of attempts is unknown.
constexpr double kShareOfAttempt = 0.7;
// The shares of an attempt's progress.
constexpr double kShareOfSheets = 0.05, kShareOfTraces = 0.25, kShareOfNetwork = 0.1, kShareOfClassification = 0.2,
                 kShareOfCheck = 0.4;

}  // namespace scallop::shelling::numbers::solver
