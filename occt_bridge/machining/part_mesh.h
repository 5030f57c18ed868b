// The triangles that stand for a part while a tool path is planned or checked.
#pragma once

#include <vector>

#include "core/geometry/triangle.h"
#include "core/support/progress.h"

class TopoDS_Shape;

namespace scallop {

struct PartMesh {
  // Each carries the number of its face, from 1 as Draw's `explode` counts, and looks the way that face does.
  std::vector<Triangle> triangles;
  bool solid = false;  // whether the shape holds a solid, and not only open faces
};

// No triangle is farther than `deviation` from its face, on either side, beyond any gap that the shape has between
// that face and its own edges. A face that is a mesh gives its own triangles. The shape stays as it is.
// Throws FailureError if the shape has no face, or one that cannot be meshed: a tool would fall through the gap.
// It refuses at once a mesh that would be too large.
PartMesh meshPart(const TopoDS_Shape& shape, double deviation, const Progress& progress = {});

}  // namespace scallop
