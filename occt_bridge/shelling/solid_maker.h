#pragma once

#include <TopoDS_Face.hxx>
#include <vector>

#include "core/geometry/triangle_tree.h"

namespace scallop {

// Sorts faces that share their edges into shells, and those, by their `mesh`, into solids with voids. Gives one solid
// or a compound. A shell that encloses less than `leastVolume` is dropped; the result is null if none is left.
TopoDS_Shape makeSolids(const std::vector<TopoDS_Face>& faces, const std::vector<Triangle>& mesh, double leastVolume);

}  // namespace scallop
