// The levels of a job, each with its plan.
#pragma once

#include <memory>

#include "core/machining/pocket/floors.h"
#include "core/machining/pocket/level_plan.h"
#include "core/support/progress.h"

namespace scallop::pocketing {

struct Level {
  double height = 0;
  std::shared_ptr<const LevelPlan> plan;  // levels between upright walls share one
};

// At `heights`, which descend. The air at a level is the stock and all round it, less the silhouette of the part above.
std::vector<Level> planLevels(const std::vector<Triangle>& part, const std::vector<Floor>& floors,
                              const std::vector<double>& heights, const Job& job, const Progress& progress);

}  // namespace scallop::pocketing
