#pragma once

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// Edges are counted by sheet, so a node seems closed where one arrives on one layer of a fold and another leaves on
// the next. The crease between the layers must then start there. Keeps each such crease that classification dropped.
void keepCreases(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

// The nodes at which the layer changes all the same, as no crease was traced there.
std::vector<Seed> seedsOfLostCreases(const Wireframe& wireframe, const std::vector<Sheet>& sheets,
                                     const Tolerances& tolerances);

}  // namespace scallop::shelling
