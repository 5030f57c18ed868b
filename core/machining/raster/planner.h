// Direction-parallel finishing with a ball: from a mesh to a linked tool path.
#pragma once

#include "core/machining/raster/terrain.h"
#include "core/machining/toolpath/linking.h"

namespace scallop::rastering {

// The passes of the tool's tip, in the order of cutting.
std::vector<toolpath::Pass> planPasses(const Terrain& terrain, const Progress& progress);

// `rules` gives the heights.
ToolPath linkPasses(const Terrain& terrain, const std::vector<toolpath::Pass>& passes, const MachiningOptions& options,
                    toolpath::LinkRules rules, const Progress& progress);

}  // namespace scallop::rastering
