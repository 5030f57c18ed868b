// What a round tool cannot reach in a region, and the largest tool that reaches enough.
#pragma once

#include "core/machining/voronoi/skeleton.h"

namespace scallop::voronoi {

// The parts of the region that a disc of `radius` inside it stays more than `depth` away from. A depth of 0 gives all
// the material that the tool leaves, but for films as thin as the skeleton's tolerance.
Area restMaterial(const Skeleton& skeleton, double radius, double depth = 0);

// The greatest radius that leaves nothing deeper than `depth`. The depth is met to a few tolerances.
double largestToolRadius(const Skeleton& skeleton, double depth);

}  // namespace scallop::voronoi
