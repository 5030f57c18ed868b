// Closes the wireframe where the input's own gaps and near-tangencies left it undecided. A closed boundary
// has, at every node and on every sheet, as many edges arriving as leaving; the cheapest moves restore that.
#pragma once

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

struct Opening {
  Vec3 point;
  std::vector<std::vector<Vec3>> approaches;  // points along the edges that leave it, used or not
};

struct Openings {
  std::vector<Opening> before, after;
};

// Leaves only the edges of the result.
Openings mend(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

}  // namespace scallop::shelling
