// Passes along the lines where the ball touches in two places, or where it must stop cutting. A raster that meets
// such a line aslant leaves a high cusp beside it, however close its passes are.
#pragma once

#include "core/machining/raster/cut.h"
#include "core/machining/raster/path_index.h"

namespace scallop::rastering {

struct CreasePoint {
  Pose pose;   // on the lower side
  Pose other;  // just beyond the crease
};
using Crease = std::vector<CreasePoint>;

// Where a trail crosses creases that have a gentle slope beside them.
std::vector<CreasePoint> creasePointsOf(const Terrain& terrain, const Trail& trail);

// Joins points that are at most about a step apart on their creases. Every chord is clear of the mesh.
std::vector<Crease> traceCreases(const Terrain& terrain, const std::vector<CreasePoint>& points,
                                 const Progress& progress);

toolpath::Polyline centresOf(const Crease& crease);

// The stretches of a crease beside which `passes` leave too much.
std::vector<Cut> creaseCuts(const Terrain& terrain, const Crease& crease, const PathIndex& passes);

}  // namespace scallop::rastering
