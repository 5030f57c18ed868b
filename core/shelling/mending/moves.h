// The search for the cheapest edits that close the open nodes of a wireframe.
#pragma once

#include "core/shelling/mending/open_wireframe.h"

namespace scallop::shelling {

void applyCheapestMoves(OpenWireframe& graph, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

}  // namespace scallop::shelling
