// Closer passes, where the ground falls away across the main ones.
#pragma once

#include "core/machining/raster/cut.h"
#include "core/machining/raster/path_index.h"

namespace scallop::rastering {

// What the ball can touch along one line across the passes.
struct Transect {
  struct Sample {
    double y = 0;  // of the centre
    Vec3 contact;
    float gentleness = 0;  // how far the normal is above that of the steepest slope that counts
    bool joined = false;   // the surface runs on from the sample before
  };

  double x = 0;
  std::vector<Sample> samples;
};

// `trail` runs across the passes at `x`.
Transect transectOf(const Terrain& terrain, double x, const Trail& trail);

struct PassLine {
  double offset = 0;
  PathIndex index;
};

// Halves the gap between two passes for as long and as often as a cusp on a transect is too high.
std::vector<Cut> infillBetween(const Terrain& terrain, const PassLine& low, const PassLine& high,
                               const std::vector<Transect>& transects, const PathIndex& creases);

}  // namespace scallop::rastering
