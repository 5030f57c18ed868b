// The whole algorithm for one solid: attempts, and remedies at the spots where they fail.
#pragma once

#include <scallop/remedy.h>

#include "core/shelling/attempt.h"

namespace scallop::shelling {

struct Outcome {
  std::optional<Defect> defect;  // of the best attempt, when none was accepted
  std::vector<int> facesAtFault;
  std::vector<Remedy> remedies;  // with faces counted from 0
};

// What is tried at a spot in the next attempt.
struct Decision {
  std::vector<Fault> faults;
  const char* remedy = nullptr;  // null if none is left
};

// Sees each attempt, and what was decided after it. May be empty.
using Observer = std::function<void(const Attempt&, const std::vector<Decision>&)>;

// The length that tolerances are shares of.
double scaleOf(const Request& request, double partSize);

Outcome solve(const Part& part, const Request& request, double scale, const Acceptance& accept, const Observer& observe,
              const Progress& progress);

}  // namespace scallop::shelling
