// What OCCT itself makes of a shape: whether it is valid, and its mesh.
#pragma once

#include <TopoDS_Face.hxx>
#include <vector>

#include "core/geometry/triangle_tree.h"

namespace scallop {

struct Flaw {
  TopoDS_Face face;
  Vec3 point;
};

// Empty when the shape passes BRepCheck.
std::vector<Flaw> flawsOf(const TopoDS_Shape& shape);

struct FaceMesh {
  std::vector<Triangle> triangles;  // each with the index of its face
  std::vector<Flaw> unmeshed;
};

// Meshes a copy, so the faces stay as they are.
FaceMesh meshOf(const std::vector<TopoDS_Face>& faces, double deflection);

}  // namespace scallop
