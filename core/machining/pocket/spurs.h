// What two offsets leave between them when they are over a tool's radius apart, and the moves that clear it.
//
// Every point lies on a straight way from the boundary up to the skeleton. The outer offset clears that way up to some
// clearance, and the inner one clears the rest if the way reaches it. So all that is left lies close to the skeleton
// between those two clearances, and a tool that follows the skeleton there clears it.
#pragma once

#include "core/machining/voronoi/skeleton.h"

namespace scallop::pocketing {

// Goes out along the skeleton, and comes back.
struct Spur {
  voronoi::Chain tour;  // a single point is a span of no length
  // Without a summit, it starts on the inner offset. With one, no inner offset is near, and it starts at that node.
  std::optional<int> summit;
};

// `outer` and `inner` are the offsets' distances, at most 95% of the tool's diameter apart.
std::vector<Spur> spursBetween(const voronoi::Diagram& diagram, double outer, double inner, double toolRadius);

}  // namespace scallop::pocketing
