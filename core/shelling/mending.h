// Closes the wireframe where the input's own gaps and near-tangencies left it undecided. A closed boundary
// has, at every node and on every sheet, as many edges arriving as leaving; the cheapest moves restore that.
#pragma once

#include "core/shelling/wireframe.h"

namespace scallop::shelling {

// Leaves only the edges of the result. Returns the places that are still open.
std::vector<Vec3> mend(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

}  // namespace scallop::shelling
