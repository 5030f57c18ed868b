// The paper's face-face intersection: every curve in which two sheets cross, or a sheet crosses itself.
#pragma once

#include <functional>

#include "core/shelling/trace.h"

namespace scallop::shelling {

// `joints` are not found again. Near each of `doubts` the search is much denser. `poll` may throw to stop it.
std::vector<Trace> traceIntersections(const std::vector<Sheet>& sheets, const std::vector<Trace>& joints,
                                      const std::vector<Seed>& seeds, const std::vector<Vec3>& doubts,
                                      const Tolerances& tolerances, const std::function<void()>& poll);

}  // namespace scallop::shelling
