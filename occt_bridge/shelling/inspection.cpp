#include "occt_bridge/shelling/inspection.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GProp_GProps.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Iterator.hxx>

#include "occt_bridge/shelling/import_geometry.h"

namespace scallop {
namespace {

constexpr double kMeshAngle = 0.5;

Vec3 somePointOf(const TopoDS_Shape& shape) {
  const TopExp_Explorer vertex(shape, TopAbs_VERTEX);
  return vertex.More() ? vecOf(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())).XYZ()) : Vec3();
}

bool isFaultyIn(const BRepCheck_Analyzer& analyzer, const TopoDS_Shape& part, const TopoDS_Shape& face) {
  const Handle(BRepCheck_Result)& result = analyzer.Result(part);
  if (result.IsNull()) return false;
  const auto isBad = [](const BRepCheck_ListOfStatus& statuses) {
    return std::any_of(statuses.begin(), statuses.end(), [](BRepCheck_Status status) { return status != BRepCheck_NoError; });
  };
  if (isBad(result->Status())) return true;
  for (result->InitContextIterator(); result->MoreShapeInContext(); result->NextShapeInContext())
    if (result->ContextualShape().IsSame(face) && isBad(result->StatusOnShape())) return true;
  return false;
}

Vec3 faultyPointOf(const BRepCheck_Analyzer& analyzer, const TopoDS_Shape& face) {
  for (const TopAbs_ShapeEnum type : {TopAbs_VERTEX, TopAbs_EDGE, TopAbs_WIRE})
    for (TopExp_Explorer part(face, type); part.More(); part.Next())
      if (isFaultyIn(analyzer, part.Current(), face)) return somePointOf(part.Current());
  return somePointOf(face);
}

}  // namespace

std::vector<Flaw> flawsOf(const TopoDS_Shape& shape) {
  const BRepCheck_Analyzer analyzer(shape, true, true);
  if (analyzer.IsValid()) return {};
  std::vector<Flaw> flaws;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
    if (!analyzer.IsValid(face.Current())) flaws.push_back({TopoDS::Face(face.Current()), faultyPointOf(analyzer, face.Current())});
  if (flaws.empty()) flaws.push_back({{}, somePointOf(shape)});
  return flaws;
}

FaceMesh meshOf(const std::vector<TopoDS_Face>& faces, double deflection) {
  TopoDS_Compound all;
  BRep_Builder().MakeCompound(all);
  for (const TopoDS_Face& face : faces) BRep_Builder().Add(all, face);
  const TopoDS_Shape copy = BRepBuilderAPI_Copy(all, false).Shape();
  if (!faces.empty()) BRepMesh_IncrementalMesh(copy, deflection, false, kMeshAngle, true);

  FaceMesh mesh;
  int index = 0;
  for (TopoDS_Iterator face(copy); face.More(); face.Next(), ++index) {
    TopLoc_Location location;
    const Handle(Poly_Triangulation) own = BRep_Tool::Triangulation(TopoDS::Face(face.Value()), location);
    if (own.IsNull()) {
      // A speck within the deflection needs no triangles.
      GProp_GProps area;
      BRepGProp::SurfaceProperties(face.Value(), area);
      if (std::abs(area.Mass()) > deflection * deflection) mesh.unmeshed.push_back({faces[index], somePointOf(face.Value())});
      continue;
    }
    const auto cornerOf = [&](int node) { return vecOf(own->Node(node).Transformed(location).XYZ()); };
    for (int t = 1; t <= own->NbTriangles(); ++t) {
      int a = 0, b = 0, c = 0;
      own->Triangle(t).Get(a, b, c);
      if (face.Value().Orientation() == TopAbs_REVERSED) std::swap(b, c);
      mesh.triangles.push_back({cornerOf(a), cornerOf(b), cornerOf(c), index});
    }
  }
  return mesh;
}

}  // namespace scallop
