// The last look at the finish, from the part's side. Lines laid over the envelope can miss a place where the ball only
// just fits, such as the floor of a narrow hole, but the floor's own triangles cannot.
#pragma once

#include "core/machining/raster/cut.h"
#include "core/machining/raster/path_index.h"

namespace scallop::rastering {

// Short passes, along or across the others, through every sampled point that `done` leaves too high.
std::vector<Cut> touchUps(const Terrain& terrain, const PathIndex& done, const Progress& progress);

}  // namespace scallop::rastering
