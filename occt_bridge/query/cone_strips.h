// The cone from an apex to a face, cut into strips that follow one parameter of its surface. They keep to the knot
// spans, which OCCT's own integrators do not on swept surfaces.
#pragma once

#include <TopoDS_Face.hxx>

#include <functional>

#include "core/geometry/vec.h"

namespace scallop::query {

// For one thread.
struct ConeStrips {
  int axis;  // the parameter that they follow
  // Of the strip from the low side of the face's box to these parameters, for each unit of its width.
  std::function<double(Vec2)> volumeUpTo;
};

ConeStrips coneStripsOf(const TopoDS_Face& face, const Vec3& apex);

}  // namespace scallop::query
