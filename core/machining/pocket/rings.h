// The closed loops at one distance from the walls, with all that is needed to clear the way to the next ones out.
#pragma once

#include "core/machining/pocket/chains.h"
#include "core/machining/pocket/job.h"
#include "core/machining/voronoi/skeleton.h"

namespace scallop::pocketing {

struct RingLoop {
  Chain chain;  // a single point is a span of no length
  int summit;   // the node of greatest clearance beside it
};

// Ring 0 runs along the walls. `severed` is as `walksAt` takes it.
std::vector<RingLoop> ringOf(const voronoi::Skeleton& skeleton, const Job& job, int ring,
                             const std::vector<bool>& severed);

}  // namespace scallop::pocketing
