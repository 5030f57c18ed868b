// A finished run of the ball's centre.
#pragma once

#include "core/machining/raster/terrain.h"

namespace scallop::rastering {

struct Cut {
  toolpath::Pass pass;         // lines and arcs, for the program
  toolpath::Polyline outline;  // few chords, for measuring the finish
};

// Exact arcs are kept where G-code can hold them, and the rest is fitted.
Cut cutOf(const Terrain& terrain, const Trail& trail);

// Fits centres without dipping under the floor.
toolpath::Pass fitted(const Terrain& terrain, const toolpath::Polyline& centres);

std::vector<toolpath::Polyline> outlinesOf(const std::vector<Cut>& cuts);

}  // namespace scallop::rastering
