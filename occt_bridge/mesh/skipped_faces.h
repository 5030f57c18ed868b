// OCCT's mesher silently skips some valid faces: slivers, and those whose outlines touch. A user meets that in the next
// step, as a hole in a picture or in a print.
#pragma once

#include <TopoDS_Face.hxx>
#include <vector>

#include "core/geometry/triangle.h"

namespace scallop {

// A point at the trouble on each face that it skips, at a viewer's or a printer's fineness for a part of this size, or
// that a reader would make it skip.
// `meshes` are Scallop's own of the same faces, and tell which are worth trying. The faces stay as they are.
std::vector<Vec3> placesSkippedByMesher(const std::vector<TopoDS_Face>& faces, const FaceMeshes& meshes, double size);

}  // namespace scallop
