// A face of a B-Rep: a surface, and the region of its parameters that the face covers.
#pragma once

#include <vector>

#include "core/geometry/region.h"
#include "core/geometry/surface.h"

namespace scallop {

struct TrimmedFace {
  SurfacePtr surface;
  double sense = 1;               // -1 if the face looks against its surface's normal
  std::vector<Polygon> outlines;  // in the surface's parameters

  // The normal is the face's.
  SurfacePoint at(Vec2 uv) const {
    const SurfacePoint point = surface->at(uv);
    return {point.point, point.normal * sense};
  }
};

}  // namespace scallop
