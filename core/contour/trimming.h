// From a curve on a sheet to the moves of the ball along it, less those that would gouge.
#pragma once

#include <functional>
#include <vector>

#include "core/contour/sheet.h"

namespace scallop::slicing {

// Each straight move from one centre to the next is clear.
using Stroke = std::vector<Touch>;

// Whether a point with this normal is to be cut.
using Wanted = std::function<bool(const Vec3& normal)>;

// No segment of the track is much longer than a cell. The strokes run as the track does for one who looks against the
// normal, with the parameters anticlockwise: so left stays left.
std::vector<Stroke> strokesAlong(const Sheet& sheet, const Track& track, const Reach& reach, const Job& job,
                                 const Wanted& wanted = {});

// The same for one of the sheet's limits, whose chords lie a little out of reach.
std::vector<Stroke> strokesAlongLimit(const Sheet& sheet, const Track& limit, const Reach& reach, const Job& job);

}  // namespace scallop::slicing
