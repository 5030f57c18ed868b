#pragma once

#include <TopoDS_Face.hxx>
#include <cstdint>
#include <vector>

#include "core/geometry/triangle_tree.h"

namespace scallop {

struct FaceMesh {
  std::vector<Triangle> triangles;  // each with the index of its face, and facing as that does
  std::vector<int> unmeshed;
};

// Whether a vertex may lie on the side of another triangle of a flat face, which makes perforated ones much quicker.
enum class Junctions : std::uint8_t { none, allowed };

// Meshes a copy, so the faces stay as they are. OCCT's mesher can miss its deflection tenfold inside a curved
// face, so its triangles are measured against the surface and split until they hold it.
FaceMesh meshOf(const std::vector<TopoDS_Face>& faces, double deflection, Junctions junctions = Junctions::none);

}  // namespace scallop
