#pragma once

#include "core/shelling/input/part_index.h"

namespace scallop::shelling {

// Whether the offset of a free-form face has shrunk to a thread, as that of a blend whose radius is the thickness. What
// is left is only the spline's noise, so the offsets beside it meet in its place.
bool offsetCollapses(const PartIndex& index, int face, double thickness, const Tolerances& tolerances);

}  // namespace scallop::shelling
