// Pieces of the wall are meant to bury each other's ends and sides. One that shows has no sheet there, so the boundary
// cannot close.
#pragma once

#include "core/shelling/attempt.h"

namespace scallop::shelling {

struct Exposure {
  int piece = 0;         // as the wall numbers them
  Vec3 inside, outside;  // very close to each other
};

// One of `count` directions that are spread evenly over the sphere.
Vec3 spreadDirection(int i, int count);

// Samples of the bare boundary near a gap.
std::vector<Exposure> exposuresAt(const Gap& gap, const Attempt& attempt, const Tolerances& tolerances);

// Whether a point is within `range` of the sheet of a patch.
bool isOnPatch(const Vec3& p, int patch, double range, const InitialOffset& offset, const Tolerances& tolerances);

}  // namespace scallop::shelling
