#pragma once

#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Shape.hxx>

#include "core/shelling/part.h"
#include "core/shelling/tolerances.h"

namespace scallop {

// The sub-shapes of a solid in the order of TopExp::MapShapes, which a copy of it shares.
struct Numbering {
  explicit Numbering(const TopoDS_Shape& solid);

  TopTools_IndexedMapOfShape faces, edges, vertices;
};

struct ImportedPart {
  // Faces and vertices are numbered as in the solid, less 1. Degenerated edges are left out.
  shelling::Part part;
  std::vector<int> edgeNumbers;
};

// Throws a Refusal if some edge does not lie between exactly two faces.
ImportedPart importPart(const TopoDS_Shape& solid, const shelling::Tolerances& tolerances);

}  // namespace scallop
