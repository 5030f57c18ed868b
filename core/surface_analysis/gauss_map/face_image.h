// The Gauss map of one face.
#pragma once

#include "core/surface_analysis/gauss_map/gauss_map.h"

namespace scallop::gauss {

// The normal turns by about this much at most across a cell of a face's grid.
constexpr double kCellAngle = 0.08;

struct FaceImage {
  std::vector<SphereCurve> curves;
  // One point in each cell. None if the image has no area, as the curves are then all of it.
  std::vector<Vec2> samples;
};

FaceImage imageOf(const Patch& patch);

}  // namespace scallop::gauss
