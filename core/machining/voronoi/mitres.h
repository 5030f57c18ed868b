// Offsets with sharp corners.
#pragma once

#include "core/machining/voronoi/outline.h"

namespace scallop::voronoi {

// As `grownBy`, but where spans move apart their end tangents are extended until they meet. A corner whose mitre would
// stand out more than `limit` times the distance stays round.
Area grownWithMitres(const Area& area, double distance, double limit, double tolerance);

}  // namespace scallop::voronoi
