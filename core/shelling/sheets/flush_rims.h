#pragma once

#include "core/shelling/sheets/initial_offset.h"

namespace scallop::shelling {

// At each flush rim, ends the slabs and fills that lean over the opened face in that face's surface.
void cutFlushAtRims(const PartIndex& index, const Request& request, InitialOffset& offset);

}  // namespace scallop::shelling
