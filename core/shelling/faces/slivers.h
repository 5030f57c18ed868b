#pragma once

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// Where two edges leave a node along the same line, the face between them has no width there, and its
// outline would run out and back. Closes such slivers like a zip: the faces on either side become neighbours.
// At the `marked` corners it closes wider ones too, and the narrow end of a face that tapers.
void closeSlivers(Wireframe& wireframe, const std::vector<Sheet>& sheets, const std::vector<Vec3>& marked,
                  const Tolerances& tolerances);

}  // namespace scallop::shelling
