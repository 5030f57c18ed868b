// The last remedy for a spot that will not close, such as the offset of a cluster of slivers: a small ball of extra
// wall, sunk to half its radius, buries the tangle. Its sphere crosses the sheets around it cleanly.
#pragma once

#include "core/shelling/input/part_index.h"

namespace scallop::shelling {

struct Bead {
  Vec3 spot;  // the fault that it covers
  Vec3 centre;
  double radius = 0;
  int face = 0;  // the kept face that it is counted to
};

// Adds a bead over each fault, or swells the one that is there. False, with `beads` as they were, if the faults are
// too many or too wide for beads.
bool coverWithBeads(const std::vector<Vec3>& faults, const PartIndex& index, const Request& request, double scale,
                    std::vector<Bead>& beads);

}  // namespace scallop::shelling
