// The paper's face-face intersection: every curve in which two sheets cross, or a sheet crosses itself.
#pragma once

#include "core/shelling/traces/trace.h"
#include "core/support/progress.h"

namespace scallop::shelling {

// `joints` are not found again. Near each of `suspects` the search is much denser.
std::vector<Trace> traceIntersections(const std::vector<Sheet>& sheets, const std::vector<Trace>& joints,
                                      const std::vector<Seed>& seeds, const std::vector<Vec3>& suspects,
                                      const Tolerances& tolerances, Memo<StoredTraces>& memo, const Progress& progress);

}  // namespace scallop::shelling
