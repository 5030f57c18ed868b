#pragma once

#include <cstddef>
#include <functional>

#include "occt_bridge/exchange/reading/read_options.h"

namespace scallop::exchange {

// OCCT's parsers of IGES, BREP and XBF set memory aside for any count that a file states, so one damaged digit can ask
// for all there is. If the options allow, `parse` runs with room for a sound file of this size and no more.
void parseWithinMemory(std::size_t fileBytes, const ReadOptions& options, const std::function<void()>& parse);

}  // namespace scallop::exchange
