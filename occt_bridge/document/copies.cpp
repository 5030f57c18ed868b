#include "occt_bridge/document/copies.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TDF_LabelMap.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Iterator.hxx>
#include <XCAFDoc_DocumentTool.hxx>
#include <XCAFDoc_Editor.hxx>
#include <XCAFDoc_Location.hxx>
#include <XCAFDoc_ShapeTool.hxx>

#include "occt_bridge/query/mesh_faces.h"

namespace scallop::document {
namespace {

TopoDS_Shape copyBy(const BRepBuilderAPI_ModifyShape& copier, const TopoDS_Shape& shape, FaceMap& map) {
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    addImage(map, face.Current(), copier.ModifiedShape(face.Current()));
  }
  return copier.ModifiedShape(shape);
}

TopoDS_Face scaledMesh(const TopoDS_Face& face, double factor) {
  TopLoc_Location location;
  const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, location)->Copy();
  mesh->RemoveNormals();
  for (int node = 1; node <= mesh->NbNodes(); ++node) {
    mesh->SetNode(node, mesh->Node(node).Transformed(location).XYZ() * factor);
  }
  TopoDS_Face copy;
  BRep_Builder().MakeFace(copy, mesh);
  copy.Closed(face.Closed());
  copy.Orientation(location.Transformation().IsNegative() ? TopAbs::Reverse(face.Orientation()) : face.Orientation());
  return copy;
}

// OCCT's copiers drop the triangles of a face that has no surface, or crash on it.
TopoDS_Shape scaledWithMeshes(const TopoDS_Shape& shape, double factor, FaceMap& map) {
  if (shape.ShapeType() == TopAbs_FACE) {
    TopoDS_Shape copy = scaledMesh(TopoDS::Face(shape), factor);
    addImage(map, shape, copy);
    return copy;
  }
  TopoDS_Shape copy = shape.EmptyCopied().Located({}).Oriented(TopAbs_FORWARD);
  for (TopoDS_Iterator child(shape); child.More(); child.Next()) {
    BRep_Builder().Add(copy, scaledCopy(child.Value(), factor, map));
  }
  return copy;
}

}  // namespace

TopoDS_Shape scaledCopy(const TopoDS_Shape& shape, double factor, FaceMap& map) {
  if (!query::meshFaces(shape).empty()) return scaledWithMeshes(shape, factor, map);
  if (factor == 1) return copyBy(BRepBuilderAPI_Copy(shape), shape, map);
  gp_Trsf scaling;
  scaling.SetScaleFactor(factor);
  return copyBy(BRepBuilderAPI_Transform(shape, scaling, /*Copy=*/true), shape, map);
}

Document copyOf(const Document& document) {
  Document copy = newDocument();
  XCAFDoc_Editor::Extract(rootsOf(document), XCAFDoc_DocumentTool::ShapesLabel(copy->Main()));
  setFileUnit(copy, fileUnit(document));
  const double unit = modelUnit(document);
  TDF_LabelMap done;
  for (const Occurrence& occurrence : occurrencesOf(copy)) {
    for (const TDF_Label& label : occurrence.path) {
      if (unit == 1 || !XCAFDoc_ShapeTool::IsReference(label) || !done.Add(label)) continue;
      gp_Trsf placement = XCAFDoc_ShapeTool::GetLocation(label).Transformation();
      // A placement that does nothing must stay empty, or the STEP writer loses the name of its instance.
      if (placement.Form() == gp_Identity) continue;
      placement.SetTranslationPart(placement.TranslationPart() * unit);
      XCAFDoc_Location::Set(label, placement);
    }
    if (!done.Add(occurrence.part)) continue;
    FaceMap map;
    const TopoDS_Shape shape = scaledCopy(XCAFDoc_ShapeTool::GetShape(occurrence.part), unit, map);
    reshape(occurrence.part, shape, map);
  }
  updateAssemblies(copy);
  return copy;
}

}  // namespace scallop::document
