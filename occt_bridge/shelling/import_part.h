#pragma once

#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS_Shape.hxx>

#include "core/shelling/input/surface.h"
#include "core/shelling/numbers/tolerances.h"

namespace scallop {

// The sub-shapes of a solid in the order of TopExp::MapShapes, which a copy of it shares.
struct Numbering {
  explicit Numbering(const TopoDS_Shape& solid);

  TopTools_IndexedMapOfShape faces, edges, vertices;
};

struct ImportedPart {
  // Faces are numbered as in the solid, less 1. Degenerated edges are left out, and an edge or vertex at
  // which the solid touches itself comes once for each side. A vertex that only splits a loop has the number 0.
  shelling::Part part;
  std::vector<int> faceNumbers, edgeNumbers, vertexNumbers;
};

// Throws a FailureError if the faces do not close.
ImportedPart importPart(const TopoDS_Shape& solid, bool outward, const shelling::Tolerances& tolerances);

// The faces agree on their front, and no edge has more than two. Adds to the request what `completeSurface` adds.
ImportedPart importOpenPart(const TopoDS_Shape& surface, shelling::Request& request, shelling::Layering layering,
                            const shelling::Tolerances& tolerances);

}  // namespace scallop
