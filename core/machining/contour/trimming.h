// From a curve on a sheet to the moves of the ball along it, less those that would gouge.
#pragma once

#include <functional>
#include <vector>

#include "core/machining/contour/sheet.h"

namespace scallop::slicing {

// Each straight move from one centre to the next is clear.
using Stroke = std::vector<Touch>;

// At the centre.
double lengthOf(const Stroke& stroke);

// Whether a point with this normal is to be cut.
using Wanted = std::function<bool(const Vec3& normal)>;

// No segment of the track is much longer than a cell. What is on its left in the parameters is on the left of
// the strokes, as the tool sees them.
std::vector<Stroke> strokesAlong(const Sheet& sheet, const Track& track, const Reach& reach, const Job& job,
                                 const Wanted& wanted = {});

// The same for one of the sheet's limits, whose chords lie a little out of reach.
std::vector<Stroke> strokesAlongLimit(const Sheet& sheet, const Track& limit, const Reach& reach, const Job& job);

}  // namespace scallop::slicing
