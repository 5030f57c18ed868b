#pragma once

#include "core/shelling/faces/loops.h"

namespace scallop::shelling {

bool isOverAPeriod(const Box2& range, const Surface& surface);

// Removes the seams that only cut a face in two. A spline that goes all the way round stays in two halves: OCCT's
// Booleans lose a face at a seam unless its curves meet there more exactly than a STEP reader leaves them.
void dropNeedlessSeams(Wireframe& wireframe, const std::vector<SheetFace>& faces, const std::vector<Sheet>& sheets);

}  // namespace scallop::shelling
