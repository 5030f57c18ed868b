// Cutting a part's windows and outline out of a sheet.
#pragma once

#include "core/machining/mill/plan.h"
#include "core/machining/mill/tabs.h"

namespace scallop::milling {

// With the job's one tool, from the innermost loop out.
Plan planProfile(const Work& work, const TabSizes& tabs, const Progress& progress);

}  // namespace scallop::milling
