#pragma once

#include "core/machining/contour/trimming.h"

namespace scallop::slicing {

// Drops the stretches along which the ball has been before. Longer strokes are kept in preference.
std::vector<Stroke> withoutRepeats(std::vector<Stroke> strokes, const Job& job);

}  // namespace scallop::slicing
