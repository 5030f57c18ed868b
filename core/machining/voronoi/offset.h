// Offsets of a region, as closed loops of lines and arcs with the region's side on their left.
#pragma once

#include "core/machining/voronoi/skeleton.h"

namespace scallop::voronoi {

// The boundary of what lies more than `distance` inside, which is 0 or more. Takes linear time. Every point is at that
// distance from the boundary, within the skeleton's tolerance.
Area offsetOf(const Skeleton& skeleton, double distance);

// One offset of an area, with a skeleton of its own. A distance above 0 grows the area, and one below 0 shrinks it.
Area grownBy(const Area& area, double distance, double tolerance);

}  // namespace scallop::voronoi
