// The order of a whole job: face, drill, then each end mill from the largest down, and then each ball.
#pragma once

#include "core/machining/mill/slopes.h"

namespace scallop::milling {

// `view` is of the part, on the stock's lattice, and the stock has been told of its ground.
Plan planPart(const Work& work, const stock::TopView& view, const Contours& contours, const Progress& progress);

}  // namespace scallop::milling
