// Some exporters write edges whose parameter races and crawls. A join along one inherits that, and no spline fits it.
#pragma once

#include "core/shelling/input/part.h"
#include "core/shelling/numbers/tolerances.h"

namespace scallop::shelling {

// Such edges get their length for parameter. Those of opened faces keep their own, as they are edges of the result too.
Part withEvenEdges(Part part, const Request& request, const Tolerances& tolerances);

}  // namespace scallop::shelling
