#include <scallop/make_thick_solid.h>

#include <scallop/thicken.h>

#include <TopTools_ListOfShape.hxx>

#include "occt_bridge/drop_in/signed_offset.h"
#include "occt_bridge/query/measures.h"

namespace scallop {
namespace {

// A copy lists its edges and vertices in the order of its original.
void mapOutlineToCopy(const TopoDS_Shape& face, const TopoDS_Shape& copy, BRepTools_History& history) {
  for (const TopAbs_ShapeEnum type : {TopAbs_EDGE, TopAbs_VERTEX}) {
    const TopTools_IndexedMapOfShape originals = query::subShapes(face, type);
    const TopTools_IndexedMapOfShape copies = query::subShapes(copy, type);
    if (originals.Extent() != copies.Extent()) return;
    for (int index = 1; index <= originals.Extent(); ++index) {
      if (history.Modified(originals(index)).IsEmpty()) history.AddModified(originals(index), copies(index));
    }
  }
}

// OCCT calls all that comes of a closing face modified, and accounts for the edges and vertices of the kept faces.
Handle(BRepTools_History)
    inOcctTerms(const BRepTools_History& history, const TopoDS_Shape& shape, const TopTools_ListOfShape& closingFaces) {
  TopTools_IndexedMapOfShape closing;
  for (const TopoDS_Shape& face : closingFaces) closing.Add(face);
  Handle(BRepTools_History) translated = new BRepTools_History;
  for (const TopAbs_ShapeEnum type : {TopAbs_VERTEX, TopAbs_EDGE, TopAbs_FACE}) {
    const TopTools_IndexedMapOfShape sources = query::subShapes(shape, type);
    for (int index = 1; index <= sources.Extent(); ++index) {
      const TopoDS_Shape& source = sources(index);
      const bool isClosing = closing.Contains(source);
      const TopTools_ListOfShape& modified = history.Modified(source);
      for (const TopoDS_Shape& image : modified) translated->AddModified(source, image);
      for (const TopoDS_Shape& image : history.Generated(source)) {
        isClosing ? translated->AddModified(source, image) : translated->AddGenerated(source, image);
      }
      if (type == TopAbs_FACE && !isClosing && modified.Extent() == 1) {
        mapOutlineToCopy(source, modified.First(), *translated);
      }
    }
  }
  return translated;
}

}  // namespace

void MakeThickSolid::MakeThickSolidByJoin(const TopoDS_Shape& shape, const TopTools_ListOfShape& closingFaces,
                                          double offset, double /*tolerance*/, BRepOffset_Mode /*mode*/,
                                          bool /*intersection*/, bool /*selfIntersection*/, GeomAbs_JoinType join,
                                          bool /*removeInternalEdges*/, const Message_ProgressRange& progress) {
  result_ = perform({shape, offset, join, {closingFaces.begin(), closingFaces.end()}, {}}, progress);
  conclude(shape, closingFaces);
}

void MakeThickSolid::MakeThickSolidBySimple(const TopoDS_Shape& shape, double offset) {
  result_ = thicken(shape, {std::abs(offset), offset > 0 ? Side::front : Side::back});
  conclude(shape, {});
}

void MakeThickSolid::conclude(const TopoDS_Shape& shape, const TopTools_ListOfShape& closingFaces) {
  NotDone();
  myShape = result_.shape;
  history_.Nullify();
  if (result_.failure) return;
  history_ = inOcctTerms(*result_.history, shape, closingFaces);
  Done();
}

const TopTools_ListOfShape& MakeThickSolid::Generated(const TopoDS_Shape& shape) {
  myGenerated.Clear();
  if (tracks(shape)) myGenerated = history_->Generated(shape);
  return myGenerated;
}

const TopTools_ListOfShape& MakeThickSolid::Modified(const TopoDS_Shape& shape) {
  myGenerated.Clear();
  if (tracks(shape)) myGenerated = history_->Modified(shape);
  return myGenerated;
}

Standard_Boolean MakeThickSolid::IsDeleted(const TopoDS_Shape& shape) {
  return tracks(shape) && history_->Generated(shape).IsEmpty() && history_->Modified(shape).IsEmpty();
}

bool MakeThickSolid::tracks(const TopoDS_Shape& shape) const {
  return !history_.IsNull() && !shape.IsNull() && BRepTools_History::IsSupportedType(shape);
}

}  // namespace scallop
