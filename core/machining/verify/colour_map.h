// The part from above, coloured by what a program leaves on it.
#pragma once

#include <optional>

#include "core/machining/verify/finish.h"
#include "core/support/picture/png.h"

namespace scallop::verifying {

// Red is gouged, green finished (paler for a higher cusp), blue uncut, and grey not due. A gouge in a wall cannot be
// seen from above, so `mark` gets a red ring.
Image colourMap(const Simulation& simulation, const std::optional<Vec3>& mark, const Progress& progress);

}  // namespace scallop::verifying
