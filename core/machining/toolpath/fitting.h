// Replacing a dense polyline with few lines and arcs.
#pragma once

#include "core/machining/toolpath/pass.h"

namespace scallop::toolpath {

// The result and the polyline, which is not empty, are within `tolerance` of each other, and share their ends. Arcs
// and helices are about X, Y or Z, and turn by at most half a circle.
Pass fitLinesAndArcs(const Polyline& points, double tolerance);

// The same with lines alone: a subset of the points.
Polyline fitLines(const Polyline& points, double tolerance);

// The inner corners may move too, so that the lines stray to both sides of a curve. That takes about 30% fewer.
Polyline fitLinesFreely(const Polyline& points, double tolerance);

}  // namespace scallop::toolpath
