// A spline that goes all the way round is two faces. They are fitted as one, so that the edges between them can be
// exactly on both.
#pragma once

#include "core/shelling/faces/boundary.h"

namespace scallop::shelling {

struct Whole {
  SheetFace face;               // with the loops of each half in turn
  std::vector<int> loopCounts;  // one, for a face that is no half
};

std::vector<Whole> wholesOf(std::vector<SheetFace> faces, const std::vector<Sheet>& sheets);

std::vector<Boundary::Face> halvesOf(Boundary::Face whole, const std::vector<int>& loopCounts);

}  // namespace scallop::shelling
