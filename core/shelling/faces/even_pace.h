// An offset is as smooth a shape as its base, but the speed of its parameters has a kink at each knot. A spline that
// follows those needs repeated knots, and so do the curves on it. Measured by length, the kinks are gone.
#pragma once

#include <optional>

#include "core/shelling/faces/loops.h"

namespace scallop::shelling {

// The face with length for one parameter. Nothing unless all lines of that parameter have the same speeds, as on an
// extruded or revolved spline.
std::optional<RemappedFace> evenlyPaced(const SheetFace& face, const Sheet& sheet);

}  // namespace scallop::shelling
