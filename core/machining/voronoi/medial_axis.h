// The skeleton as curves: the centres of the circles that touch the boundary twice.
#pragma once

#include <functional>

#include "core/machining/voronoi/skeleton.h"

namespace scallop::voronoi {

// Runs from a fork or a free end to the next one, or round a closed curve. Each point has its clearance.
using Branch = std::vector<Node>;

// The chords stay within the skeleton's tolerance. Where a circle's two contacts are less than `leastAngle` apart, seen
// from its centre, the axis is left out: that prunes the twig to each slight corner of a polygon that stands for a
// smooth curve. The axis of a circle is a point, and has no branch.
std::vector<Branch> medialAxis(const Skeleton& skeleton, double leastAngle = 1e-3);

// The edges that `wanted` holds for, given either of their half-edges, joined into branches.
std::vector<Branch> branchesWhere(const Skeleton& skeleton, const std::function<bool(int)>& wanted);

}  // namespace scallop::voronoi
