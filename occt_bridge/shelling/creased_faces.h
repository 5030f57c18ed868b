// A spline face may have a crease inside it, as where a polyline was extruded. The stages need an edge there.
#pragma once

#include <functional>

#include "occt_bridge/shelling/solid_job.h"

namespace scallop {

using JobOnShape = std::function<SolidOutcome(const TopoDS_Shape&, const shelling::Request&, const OutcomeVetting&)>;

// Runs the job on the shape, or on a copy whose faces are split at their creases. Either way, the outcome and any
// failure speak of the shape's own faces.
SolidOutcome runWithoutCreases(const JobOnShape& job, const TopoDS_Shape& shape, const shelling::Request& request,
                               const OutcomeVetting& vetting);

}  // namespace scallop
