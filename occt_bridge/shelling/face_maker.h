// Turns a boundary into OCCT faces that share their edges with each other and with the part's kept faces.
#pragma once

#include <TopoDS_Face.hxx>

#include "core/shelling/faces/boundary.h"
#include "occt_bridge/shelling/import_part.h"

namespace scallop {

struct MadeFaces {
  std::vector<TopoDS_Face> added;  // one for each face of the boundary, facing out of the wall
  std::vector<TopoDS_Face> own;    // one for each face of the part, with its edges split where rims need that
};

// Changes the edges and vertices of `solid`, which must be a private copy.
MadeFaces makeFaces(const shelling::Boundary& boundary, const ImportedPart& imported, const TopoDS_Shape& solid);

}  // namespace scallop
