// The order in which passes are cut.
#pragma once

#include <cstdint>
#include <vector>

#include "core/machining/toolpath/pass.h"

namespace scallop::toolpath {

enum class Reversal : std::uint8_t { allowed, forbidden };

// The first pass stays first, and each later one is the one that starts nearest to the last end. A closed pass may
// start at any of its corners.
std::vector<Pass> orderedByNearness(std::vector<Pass> passes, Reversal reversal);

// Layers of passes, to be cut one after another.
using Stack = std::vector<std::vector<Pass>>;

// The same, but a pass waits for those in the layer before it that come within `reach`. So one side of an island is
// finished before the other is begun, and a wall is still cut from the top down.
std::vector<Pass> orderedInLayers(std::vector<Stack> stacks, Reversal reversal, double reach);

}  // namespace scallop::toolpath
