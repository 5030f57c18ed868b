#pragma once

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// Edges are counted by sheet, so a node seems closed where one arrives on one layer of a fold and another leaves on
// the next. The crease between the layers must then start there. Keeps each such crease that classification dropped.
void keepCreases(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

// A seed at each node where an outline changes layer and no crease starts, because none was traced.
std::vector<Seed> seedsOfLostCreases(const Wireframe& wireframe, const std::vector<Sheet>& sheets,
                                     const Tolerances& tolerances);

}  // namespace scallop::shelling
