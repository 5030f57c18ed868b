// Replacing dense polylines in a boundary with few spans. The diagram's cost goes with their number.
#pragma once

#include "core/machining/toolpath/pass.h"
#include "core/machining/voronoi/skeleton.h"

namespace scallop::voronoi {

// With lines and arcs, for a polygon that stands for curves. A circle's polygon gives that circle back.
Chain fitted(const Polygon& polygon, double tolerance);

// The same for an open polyline in the XY plane, which is not empty.
Chain fitted(const toolpath::Polyline& points, double tolerance);

// With lines alone. Arcs stay as they are.
Area thinned(const Area& area, double tolerance);

}  // namespace scallop::voronoi
