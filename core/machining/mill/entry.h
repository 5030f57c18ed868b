// Taking the tool down into stock, where a pass cannot be entered from the side.
#pragma once

#include "core/machining/mill/rig.h"
#include "core/machining/mill/route.h"

namespace scallop::milling {

bool isLevel(const toolpath::Pass& pass);

// A closed pass, from this length along it.
toolpath::Pass startedAt(const toolpath::Pass& loop, double along);

// A level pass, tilted to run from one height to another.
toolpath::Pass descending(toolpath::Pass pass, double from, double to);

// Whole turns round `centre` that come down from `top` to `end`, no steeper than the job's ramp if there is room.
// They climb unless the job's direction is conventional.
Route helixTo(const Rig& rig, Vec2 centre, const Vec3& end, double top);

struct Entry {
  Route route;           // from the top of the stock, and through the whole pass
  bool isSteep = false;  // there was no room to keep to the ramp's slope
};

// Along the level pass itself, or by a helix if that is too short.
Entry rampInto(const Rig& rig, const toolpath::Pass& pass);

}  // namespace scallop::milling
