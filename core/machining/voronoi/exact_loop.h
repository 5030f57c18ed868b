// Rebuilds a walk through the cells of polygons from the lines and arcs that the polygons stand for.
#pragma once

#include "core/machining/voronoi/cell_walk.h"
#include "core/machining/voronoi/skeleton.h"

namespace scallop::voronoi {

// The spans lie at `distance` from their sources, and meet where they truly cross. Where that point is not near the
// walk, as in a wedge thinner than the tolerance, a short line bridges them. The walk was made at `distance - slack`.
// A loop that shrinks to a point is empty.
Chain exactLoop(const Skeleton& skeleton, const Walk& walk, double distance, double slack);

}  // namespace scallop::voronoi
