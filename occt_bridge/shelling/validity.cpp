#include "occt_bridge/shelling/validity.h"

#include <BRepCheck_Analyzer.hxx>
#include <BRepCheck_Wire.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include "occt_bridge/shelling/import_geometry.h"

namespace scallop {
namespace {

bool isFaultyIn(const BRepCheck_Analyzer& analyzer, const TopoDS_Shape& part, const TopoDS_Shape& face) {
  const Handle(BRepCheck_Result)& result = analyzer.Result(part);
  if (result.IsNull()) return false;
  const auto isBad = [](const BRepCheck_ListOfStatus& statuses) {
    return std::any_of(statuses.begin(), statuses.end(),
                       [](BRepCheck_Status status) { return status != BRepCheck_NoError; });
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

Vec3 somePointOf(const TopoDS_Shape& shape) {
  const TopExp_Explorer vertex(shape, TopAbs_VERTEX);
  return vertex.More() ? vecOf(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())).XYZ()) : Vec3();
}

std::vector<Flaw> flawsOf(const TopoDS_Shape& shape) {
  if (shape.IsNull()) return {};
  const BRepCheck_Analyzer analyzer(shape, true, true);
  if (analyzer.IsValid()) return {};
  std::vector<Flaw> flaws;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
    if (!analyzer.IsValid(face.Current()))
      flaws.push_back({TopoDS::Face(face.Current()), faultyPointOf(analyzer, face.Current())});
  if (flaws.empty()) flaws.push_back({{}, somePointOf(shape)});
  return flaws;
}

bool coverCornerCrossings(const TopoDS_Face& face, double limit) {
  bool widened = false;
  for (TopExp_Explorer wire(face.Oriented(TopAbs_FORWARD), TopAbs_WIRE); wire.More(); wire.Next()) {
    TopoDS_Edge one, other;
    while (BRepCheck_Wire(TopoDS::Wire(wire.Current())).SelfIntersect(face, one, other) != BRepCheck_NoError) {
      if (one.IsNull() || other.IsNull()) return false;
      TopoDS_Vertex tightest;
      for (TopExp_Explorer a(one, TopAbs_VERTEX); a.More(); a.Next())
        for (TopExp_Explorer b(other, TopAbs_VERTEX); b.More(); b.Next()) {
          const TopoDS_Vertex& vertex = TopoDS::Vertex(a.Current());
          if (vertex.IsSame(b.Current()) &&
              (tightest.IsNull() || BRep_Tool::Tolerance(vertex) < BRep_Tool::Tolerance(tightest)))
            tightest = vertex;
        }
      if (tightest.IsNull() || BRep_Tool::Tolerance(tightest) >= limit) return false;
      BRep_Builder().UpdateVertex(tightest, std::clamp(3 * BRep_Tool::Tolerance(tightest), limit / 200, limit));
      widened = true;
    }
  }
  return widened;
}

}  // namespace scallop
