#pragma once

#include "core/shelling/faces/loops.h"

namespace scallop::shelling {

// Where an offset folds, its crease can die out within one face, which then lies on both sides of that edge.
// B-Rep readers take such an edge for a seam. Cuts each such face from the tip of the crease to its outline.
// False if there was none.
bool cutThroughSlits(Wireframe& wireframe, const std::vector<SheetFace>& faces, const std::vector<Sheet>& sheets,
                     const Tolerances& tolerances);

}  // namespace scallop::shelling
