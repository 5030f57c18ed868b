// The faces of a shape as core's patches.
#pragma once

#include <vector>

#include "core/geometry/patch/patch.h"
#include "core/support/progress.h"

class TopoDS_Shape;

namespace scallop::machining {

struct FacePatches {
  std::vector<Patch> patches;
  std::vector<int> numbers;   // of each patch's face, from 1
  std::vector<bool> onSolid;  // whether that face bounds a solid
};

// Of the faces with these numbers, less those of no area. A rim stays within `deviation` of its edge, and the normals
// along it within `normalDeviation` radians of those along the edge. Throws a FailureError.
FacePatches patchesOf(const TopoDS_Shape& shape, const std::vector<int>& numbers, double deviation,
                      double normalDeviation, const Progress& progress = {});

}  // namespace scallop::machining
