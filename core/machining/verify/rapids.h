// Rapid moves through stock that is still there.
#pragma once

#include "core/machining/verify/sweep.h"
#include "core/support/progress.h"

namespace scallop::verifying {

// Their lines, ascending. The tool's end is sampled every quarter of a radius, and may overlap the stock by `slack`.
std::vector<int> rapidsThroughStock(const Tool& tool, const std::vector<Stroke>& strokes, const Sweep& sweep,
                                    const Box3& stock, double slack, const Progress& progress);

}  // namespace scallop::verifying
