// An offset asked for in BRepOffset_MakeOffset's terms, done by Scallop.
#pragma once

#include <scallop/shell.h>

#include <GeomAbs_JoinType.hxx>

namespace scallop {

struct SignedOffset {
  TopoDS_Shape shape;
  // Above 0 is outward. It may be 0 if some face has a distance of its own.
  double distance = 0;
  GeomAbs_JoinType join = GeomAbs_Arc;
  // With none, OCCT gives the offset solid itself and not a sealed wall.
  std::vector<TopoDS_Shape> closingFaces;
  // Signed too. A later entry for a face replaces an earlier one.
  std::vector<FaceThickness> faceDistances;
};

// Refuses distances of both signs.
SolidResult perform(const SignedOffset& request, const Message_ProgressRange& progress);

}  // namespace scallop
