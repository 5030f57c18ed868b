// The search for the cheapest edits that close the open nodes of a wireframe.
#pragma once

#include "core/shelling/mending/open_wireframe.h"

namespace scallop::shelling {

bool isAmong(const std::vector<Vec3>& points, const Vec3& p, const Tolerances& tolerances);

// It builds no bridge from a node at one of `badGuesses`.
void applyCheapestMoves(OpenWireframe& graph, const std::vector<Sheet>& sheets, const Tolerances& tolerances,
                        const std::vector<Vec3>& badGuesses);

}  // namespace scallop::shelling
