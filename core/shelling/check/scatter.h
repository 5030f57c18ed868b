#pragma once

#include <vector>

#include "core/geometry/triangle.h"

namespace scallop::shelling {

struct Sample {
  Vec3 point, normal;
  int face;
  double share;  // spread evenly over [0, 1)
};

// Points by area, and some on every face however small it is.
std::vector<Sample> scatter(const FaceMeshes& meshes);

}  // namespace scallop::shelling
