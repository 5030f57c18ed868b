// Faces that have triangles and no surface, as those of an STL file do.
#pragma once

#include <TopoDS_Face.hxx>

#include <string>
#include <vector>

#include "core/geometry/triangle.h"

namespace scallop::query {

bool isMesh(const TopoDS_Face& face);

// Numbered from 1, ascending.
std::vector<int> meshFaces(const TopoDS_Shape& shape);

// Throws a FailureError if a face is a mesh. `work` is what cannot be done then, such as "probing".
void requireSurfaces(const TopoDS_Shape& shape, const std::string& work);

// Each gets `number` as its face, and looks the way that the face does.
void addTriangles(const TopoDS_Face& mesh, int number, std::vector<Triangle>& triangles);

}  // namespace scallop::query
