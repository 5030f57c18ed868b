#pragma once

#include <TopoDS_Face.hxx>
#include <vector>

namespace scallop {

// Sorts faces that share their edges into shells, and those into solids with voids. Gives one solid or a
// compound. A shell that encloses less than `leastVolume` is dropped; the result is null if none is left.
TopoDS_Shape makeSolids(const std::vector<TopoDS_Face>& faces, double leastVolume);

}  // namespace scallop
