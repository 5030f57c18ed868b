#pragma once

#include <TopoDS_Face.hxx>
#include <vector>

#include "core/geometry/triangle.h"

namespace scallop {

struct MeshedFaces {
  std::vector<TopoDS_Face> faces;  // null for one that is left out
  const FaceMeshes& meshes;
  bool isReversed = false;  // the meshes look the other way
};

// Sorts faces that share their edges into shells, and those, by their meshes, into solids with voids. Gives one solid
// or a compound. A shell that encloses less than `leastVolume` is dropped; the result is null if none is left.
TopoDS_Shape makeSolids(const std::vector<MeshedFaces>& sets, double leastVolume);

}  // namespace scallop
