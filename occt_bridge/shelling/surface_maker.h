// Makes one surface of the faces that are to be thickened.
#pragma once

#include <BRepTools_History.hxx>
#include <TopoDS_Face.hxx>

#include <vector>

namespace scallop {

struct MadeSurface {
  // In the order of the given faces. They share their edges where they touch, and agree on their front.
  std::vector<TopoDS_Face> faces;
  std::vector<int> turned;  // the faces that were turned to agree, counted from 0
  // From the given faces, and their edges and vertices, to these.
  Handle(BRepTools_History) history;
};

// Gaps up to `widestGap` are sewn; with 0, none is. Throws a FailureError, with faces counted from 0, where three faces
// meet at an edge or the surface has only one side.
MadeSurface makeSurface(const std::vector<TopoDS_Face>& faces, double widestGap);

}  // namespace scallop
