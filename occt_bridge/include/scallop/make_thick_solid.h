// A replacement for BRepOffsetAPI_MakeThickSolid: change the type, and keep the calls.
#pragma once

#include <scallop/shell.h>

#include <BRepBuilderAPI_MakeShape.hxx>
#include <BRepOffset_Mode.hxx>
#include <GeomAbs_JoinType.hxx>
#include <NCollection_List.hxx>

namespace scallop {

class MakeThickSolid : public BRepBuilderAPI_MakeShape {
 public:
  // An `offset` above 0 builds the wall outside the solid, and one below 0 inside. No closing faces give the offset
  // solid, right side out, and not a sealed wall. GeomAbs_Arc is Join::round and GeomAbs_Intersection is Join::sharp.
  // The tolerance, mode and flags steer OCCT's algorithm and have no effect here.
  void MakeThickSolidByJoin(  // NOLINT(readability-identifier-naming): OCCT's name
      const TopoDS_Shape& shape, const NCollection_List<TopoDS_Shape>& closingFaces, double offset, double tolerance,
      BRepOffset_Mode mode = BRepOffset_Skin, bool intersection = false, bool selfIntersection = false,
      GeomAbs_JoinType join = GeomAbs_Arc, bool removeInternalEdges = false,
      const Message_ProgressRange& progress = Message_ProgressRange());

  // Thickens a surface: to its front for an `offset` above 0, and else to its back. Creases are mitred, and the solid
  // is right side out.
  void MakeThickSolidBySimple(  // NOLINT(readability-identifier-naming): OCCT's name
      const TopoDS_Shape& shape, double offset);

  // A face's offsets, or the joins and side faces that grow from an edge or vertex.
  const NCollection_List<TopoDS_Shape>& Generated(const TopoDS_Shape& shape) override;
  // A closing face's rims. For a kept face, edge or vertex, its copy: unlike OCCT's, the result shares nothing with
  // the input, which therefore never changes.
  const NCollection_List<TopoDS_Shape>& Modified(const TopoDS_Shape& shape) override;
  // Whether nothing in the result comes from it.
  Standard_Boolean IsDeleted(const TopoDS_Shape& shape) override;

  // The warnings, or why IsDone() is false.
  const SolidResult& result() const { return result_; }

 private:
  void conclude(const TopoDS_Shape& shape, const NCollection_List<TopoDS_Shape>& closingFaces);
  bool tracks(const TopoDS_Shape& shape) const;

  SolidResult result_;
  Handle(BRepTools_History) history_;
};

}  // namespace scallop
