// Scallop's own mesh of B-Rep faces. OCCT's mesher can miss its deflection tenfold inside a curved face, and takes time
// in the square of a flat face's holes or of a torus's triangles.
#pragma once

#include <TopoDS_Face.hxx>
#include <vector>

#include "core/geometry/triangle.h"
#include "core/support/progress.h"

namespace scallop {

struct FaceMesh {
  FaceMeshes faces;  // the triangles of each look the way that it does
  std::vector<int> unmeshed;
};

// The sides of the triangles are within `deviation` of their face, beyond any gap between it and its own edges. On a
// quadric the inside of a triangle then strays 4/3 as far at most. Faces that share an edge share its points.
// The faces stay as they are.
FaceMesh meshOf(const std::vector<TopoDS_Face>& faces, double deviation, const Progress& progress = {});

}  // namespace scallop
