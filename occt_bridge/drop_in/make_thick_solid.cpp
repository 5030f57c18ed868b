#include <scallop/make_thick_solid.h>

#include <TopExp.hxx>

#include "occt_bridge/drop_in/signed_offset.h"

namespace scallop {

void MakeThickSolid::MakeThickSolidByJoin(const TopoDS_Shape& shape, const TopTools_ListOfShape& closingFaces,
                                          double offset, double /*tolerance*/, BRepOffset_Mode /*mode*/,
                                          bool /*intersection*/, bool /*selfIntersection*/, GeomAbs_JoinType join,
                                          bool /*removeInternalEdges*/, const Message_ProgressRange& progress) {
  NotDone();
  result_ = perform({shape, offset, join, {closingFaces.begin(), closingFaces.end()}, {}}, progress);
  myShape = result_.shape;
  resultSubShapes_.Clear();
  if (result_.failure) return;
  TopExp::MapShapes(myShape, resultSubShapes_);
  Done();
}

const TopTools_ListOfShape& MakeThickSolid::Generated(const TopoDS_Shape& shape) {
  myGenerated.Clear();
  if (tracks(shape)) myGenerated = result_.history->Generated(shape);
  return myGenerated;
}

const TopTools_ListOfShape& MakeThickSolid::Modified(const TopoDS_Shape& shape) {
  myGenerated.Clear();
  if (tracks(shape) && !resultSubShapes_.Contains(shape)) myGenerated = result_.history->Modified(shape);
  return myGenerated;
}

Standard_Boolean MakeThickSolid::IsDeleted(const TopoDS_Shape& shape) {
  return tracks(shape) && !resultSubShapes_.Contains(shape) && Generated(shape).IsEmpty() && Modified(shape).IsEmpty();
}

bool MakeThickSolid::tracks(const TopoDS_Shape& shape) const {
  return !result_.history.IsNull() && !shape.IsNull() && BRepTools_History::IsSupportedType(shape);
}

}  // namespace scallop
