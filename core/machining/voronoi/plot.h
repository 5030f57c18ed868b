#pragma once

#include <string>

#include "core/machining/voronoi/medial_axis.h"

namespace scallop::voronoi {

// An SVG picture of the region and its axis, with the largest circle at each mountain, and a mark at each valley.
std::string plotOf(const Area& area, const std::vector<Branch>& axis, const std::vector<Node>& mountains,
                   const std::vector<Node>& valleys);

}  // namespace scallop::voronoi
