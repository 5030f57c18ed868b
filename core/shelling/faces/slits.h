#pragma once

#include "core/shelling/faces/loops.h"

namespace scallop::shelling {

// Where an offset folds or meets itself, one face lies on both sides of a crease. B-Rep readers take such an edge for a
// seam. Cuts each such face in two: from the tip of a crease that dies out within it, or else right across.
// False if there was none.
bool cutThroughSlits(Wireframe& wireframe, const std::vector<SheetFace>& faces, const std::vector<Sheet>& sheets,
                     const Tolerances& tolerances);

}  // namespace scallop::shelling
