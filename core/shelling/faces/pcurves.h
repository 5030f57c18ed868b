#pragma once

#include "core/shelling/faces/loops.h"

namespace scallop::shelling {

// One curve in the sheet's parameters for each coedge, with its edge's parameter, or over [0, 1] along a pole.
// Each ends where the next starts, even where a pole or a fold makes far-apart parameters one point.
std::vector<std::shared_ptr<const Spline>> pcurvesOf(const Loop& loop, const Wireframe& wireframe, const Sheet& sheet,
                                                     const Tolerances& tolerances);

void addTo(Box2& range, const Spline& pcurve);

}  // namespace scallop::shelling
