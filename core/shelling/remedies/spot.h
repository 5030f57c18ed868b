// A small place at which attempts have failed, and what has been tried there. Spots are treated side by side, each on
// its own, so that one which has closed stays as it is while the others go on.
#pragma once

#include <optional>
#include <string>

#include "core/shelling/attempt.h"
#include "core/shelling/remedies/exposure.h"
#include "core/shelling/remedies/ripples.h"

namespace scallop::shelling {

struct Spot {
  std::vector<Vec3> history;                     // its faults in all attempts
  std::vector<Fault> faults;                     // in the last attempt; none once it has closed
  Adjustments kept;                              // these stay, as there is evidence that they are needed
  Adjustments onTrial;                           // these go if the spot still fails
  std::map<std::string, int> tries;              // by remedy
  int infillRounds = 0;                          // here, and at the spots whose infills led here
  std::vector<std::vector<Exposure>> exposures;  // in the last attempt, by gap
  std::set<std::uint64_t> cleared;               // the places where none was found, each with the joins changed by then
  Stage reached = Stage::sheets;                 // the first stage that found one of its faults, whatever their cause
};

// What a remedy may look at.
struct Scene {
  const PartIndex& index;
  const Request& request;
  const Tolerances& tolerances;
  const Attempt& attempt;          // the last, which failed
  const Adjustments& adjustments;  // that it was made with
  Ripples& ripples;
  bool inHaste = false;  // few attempts are left, so trials that seldom help are passed over

  // The kept faces whose offsets may pass through a point.
  std::vector<int> facesBeside(const Vec3& p) const;
  // Whether two edges of the last attempt leave a node there side by side.
  bool hasCuspAt(const Vec3& p) const;
};

// Looks for exposures at the spot. If there are any, its faults are those of the stage "sheets".
void examine(const Scene& scene, Spot& spot);

// Sorts the faults into the spots that they are near, and adds spots for the rest.
void assignFaults(const std::vector<Fault>& faults, double reach, std::vector<Spot>& spots);

}  // namespace scallop::shelling
