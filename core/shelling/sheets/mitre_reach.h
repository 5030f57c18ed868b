#pragma once

#include "core/shelling/sheets/joins.h"

namespace scallop::shelling {

// Finds how far from its edge a mitre or an overhang closes on the true surfaces, at each of `frames`, and
// records that in `join`. False, with `join` unchanged, if it stands out past the limit or never closes.
bool measureFill(const PartIndex& index, const Request& request, int edge, const std::vector<EdgeFrame>& frames,
                 EdgeJoin& join);

// A face that bends more tightly than the wall has no offset to extend, so its mitre stops short at the centre of the
// bend. So does one whose offsets pass each other by, as at the lip of a clip. Whether no slab hides that end.
// A flush rim ends bare too if the offset, as of a shallow groove, never comes down to the opened face.
bool mitreEndsBare(const PartIndex& index, const Request& request, int edge, const EdgeJoin& join);

}  // namespace scallop::shelling
