// The passes whose contact points lie on the planes of one family.
#pragma once

#include "core/machining/contour/regions.h"
#include "core/machining/contour/trimming.h"

namespace scallop::slicing {

// The strokes in each plane, in the order of cutting, and in the direction that climbs.
std::vector<std::vector<Stroke>> sectionsOf(const std::vector<Sheet>& sheets, const CutRegion& region, int family,
                                            const Reach& reach, const Job& job, const Progress& progress);

// The curves within `cells` where `value` has each of the `levels`.
std::vector<std::vector<Track>> levelCurves(const Sheet& sheet, const std::vector<int>& cells,
                                            const std::function<double(const SurfacePoint&)>& value,
                                            const std::vector<double>& levels, const Job& job,
                                            const Progress& progress);

}  // namespace scallop::slicing
