// What BRepCheck makes of a shape.
#pragma once

#include <TopoDS_Face.hxx>
#include <vector>

#include "core/geometry/vec.h"

namespace scallop {

struct Flaw {
  TopoDS_Face face;  // null if the fault is in no single face
  Vec3 point;
};

std::vector<Vec3> verticesLooserThan(const TopoDS_Shape& shape, double tolerance);

Vec3 somePointOf(const TopoDS_Shape& shape);

// Of each face by itself, with its wires, edges and vertices.
std::vector<Flaw> flawsOfFaces(const std::vector<TopoDS_Face>& faces);
// Those, or else that the faces of a solid do not close, disagree on the outside, or make shells that do not nest as
// they should. Empty when the shape is valid.
std::vector<Flaw> flawsOf(const TopoDS_Shape& shape);
// The same, where all but these faces are known to be valid.
std::vector<Flaw> flawsOf(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces);

// Two edges that end within the tolerance of their vertex but at a sharp angle can cross just outside it.
// Widens such vertices to hold the crossing, up to `limit`. False if that is not what is wrong with the face.
bool coverCornerCrossings(const TopoDS_Face& face, double limit);

}  // namespace scallop
