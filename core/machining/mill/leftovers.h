// Naming the stock that a job leaves on the part, and the tools that would take it.
#pragma once

#include <scallop/leftover.h>

#include "core/machining/mill/job.h"
#include "core/machining/stock/top_view.h"
#include "core/support/progress.h"

namespace scallop::milling {

// The largest first, with points in program coordinates. `view` is of the part, on the stock's lattice.
std::vector<Leftover> leftoversOf(const Work& work, const stock::TopView& view, const Progress& progress);

// The faces that look down from above the floor, ascending. They need another set-up.
std::vector<int> undercutFaces(const Work& work);

// One for each tool that would help, and one for what no tool would take.
std::vector<std::string> warningsOf(const std::vector<Leftover>& leftovers);

}  // namespace scallop::milling
