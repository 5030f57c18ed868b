#pragma once

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// A coarse mesh takes each of two flat or small edges between the same nodes for its chord, and so loses the face
// between them. Gives such edges a node in the middle.
void splitEdgesOfLenses(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

}  // namespace scallop::shelling
