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

Vec3 somePointOf(const TopoDS_Shape& shape);

// Of each face by itself, with its wires, edges and vertices.
std::vector<Flaw> flawsOfFaces(const std::vector<TopoDS_Face>& faces);
// Whether the faces of each solid close, agree on the outside, and make shells that nest as they should.
bool shellsAreSound(const TopoDS_Shape& shape);
// Both of those. Empty when the shape is valid.
std::vector<Flaw> flawsOf(const TopoDS_Shape& shape);

// Two edges that end within the tolerance of their vertex but at a sharp angle can cross just outside it.
// Widens such vertices to hold the crossing, up to `limit`. False if that is not what is wrong with the face.
bool coverCornerCrossings(const TopoDS_Face& face, double limit);

}  // namespace scallop
