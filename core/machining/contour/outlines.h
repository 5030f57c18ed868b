// The passes round what each family cuts: along edges, creases and the floor, and where two families meet.
//
// They are what makes the cusp limit hold. From any point within reach, the way across the planes meets either a plane
// or an outline on both sides, within one spacing.
#pragma once

#include "core/machining/contour/regions.h"
#include "core/machining/contour/trimming.h"

namespace scallop::slicing {

// In the direction that climbs. A crease that two regions share comes once.
std::vector<Stroke> outlinesOf(const std::vector<Sheet>& sheets, const Neighbours& neighbours,
                               const std::vector<CutRegion>& regions, const Reach& reach, const Job& job,
                               const Progress& progress);

}  // namespace scallop::slicing
