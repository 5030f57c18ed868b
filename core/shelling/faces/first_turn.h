// OCCT's Booleans lose cuts through a cone outside its first turn, and STEP readers shift the curves that lie there.
#pragma once

#include <optional>

#include "core/shelling/faces/loops.h"

namespace scallop::shelling {

// The face on its surface turned about the axis, so that it lies in the middle of that turn. Nothing unless the surface
// is exact and the face leaves its first turn.
std::optional<RemappedFace> inFirstTurn(const SheetFace& face, const Sheet& sheet);

}  // namespace scallop::shelling
