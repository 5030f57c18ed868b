// The centres of the largest circles in the gaps of a Gauss map: the normals of the best slicing planes.
//
// The best direction N has the least greatest |N.n|, so it is the normal of the nearest facet of the convex hull of
// the map. The hull of some true normals bounds the best angle from above, and the map's nearest normal to that facet's
// bounds it from below. Adding such normals closes the two.
#pragma once

#include "core/surface_analysis/gauss_map/gauss_map.h"

namespace scallop::gauss {

struct Gap {
  Vec3 centre;       // with its largest coordinate above 0
  double angle = 0;  // to the nearest normal
  double bound = 0;  // no direction near it has a greater angle
};

struct BestDirections {
  std::vector<Gap> gaps;  // the local optima, best first; none if the map leaves no gap
  double bound = 0;       // no direction has a greater angle
};

BestDirections bestDirections(const GaussMap& map, int mostGaps, const Progress& progress = {});

}  // namespace scallop::gauss
