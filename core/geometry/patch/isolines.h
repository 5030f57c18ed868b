// The curves on a patch along which a function of its parameters is constant: plane sections and parabolic lines.
#pragma once

#include <functional>
#include <vector>

#include "core/geometry/patch/grid.h"
#include "core/support/progress.h"

namespace scallop {

struct Field {
  std::function<double(Vec2)> at;
  std::vector<double> atNodes;
  // Whether the middle of a chord is too far from the point of the curve beside it.
  std::function<bool(Vec2 onChord, Vec2 onCurve)> strays;
};

// For each of the ascending `levels`, its curves within `cells` and on the face, with greater values on their left.
// A loop that encloses no node of the grid is missed.
std::vector<std::vector<Track>> isolines(const Patch& patch, const Grid& grid, const std::vector<int>& cells,
                                         const Field& field, const std::vector<double>& levels,
                                         const Progress& progress = {});

}  // namespace scallop
