#pragma once

#include <string>

#include "core/surface_analysis/gauss_map/gauss_map.h"

namespace scallop::gauss {

// SVG of the map on the sphere and in projection, with the medial axis of its complement and the largest empty circle:
// figures 3 to 5 of the paper.
std::string pictureOf(const GaussMap& map);

}  // namespace scallop::gauss
