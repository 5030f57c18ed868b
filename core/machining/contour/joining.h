// Joining strokes from face to face.
#pragma once

#include "core/machining/contour/trimming.h"

namespace scallop::slicing {

// Joins each end to a start that touches the part at the same point, or has the same centre. Over a convex edge the
// ball rolls about that point. A stroke that comes round to its own start ends with it.
std::vector<Stroke> joinedEndToEnd(std::vector<Stroke> strokes, const Reach& reach, const Job& job);

}  // namespace scallop::slicing
