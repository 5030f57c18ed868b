// Tells a patch where it may be needed. The walks follow it, as it may curve away from where they set out.
#pragma once

#include "core/geometry/analytic.h"
#include "core/shelling/sheets/sheets.h"

namespace scallop::shelling {

void coverTowards(Patch& patch, Vec3 p, Vec3 direction, double length, Vec2 hint);
void coverDisc(Patch& patch, const Frame& around, double radius, Vec2 hint);

}  // namespace scallop::shelling
