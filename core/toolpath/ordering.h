// The order in which passes are cut.
#pragma once

#include <cstdint>
#include <vector>

#include "core/toolpath/pass.h"

namespace scallop::toolpath {

enum class Reversal : std::uint8_t { allowed, forbidden };

// The first pass stays first, and each later one is the one that starts nearest to the last end. A closed pass may
// start at any of its corners.
std::vector<Pass> orderedByNearness(std::vector<Pass> passes, Reversal reversal);

}  // namespace scallop::toolpath
