// OCCT's mesher takes time in the square of a flat face's holes. These faces are covered by a sweep instead.
#pragma once

#include <TopoDS_Face.hxx>
#include <vector>

#include "core/geometry/triangle_tree.h"

namespace scallop {

bool isPerforatedPlane(const TopoDS_Face& face);

// Follows the polygons that the face's edges have from their meshed neighbours, so that no crack opens.
std::vector<Triangle> flatMeshOf(const TopoDS_Face& face, int index, double deflection);

}  // namespace scallop
