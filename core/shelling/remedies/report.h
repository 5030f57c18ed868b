#pragma once

#include <scallop/remedy.h>

#include "core/shelling/remedies/spot.h"

namespace scallop::shelling {

// The departures from the defined wall that the spots' adjustments make. Faces are counted from 0.
std::vector<Remedy> remediesOf(const std::vector<Spot>& spots, const Part& part, const Request& request, double scale);

}  // namespace scallop::shelling
