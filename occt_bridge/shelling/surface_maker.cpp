#include "occt_bridge/shelling/surface_maker.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepBuilderAPI_Sewing.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <map>

#include "core/support/indices.h"
#include "occt_bridge/exchange/healing/facing.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/validity.h"
#include "occt_bridge/shelling/refusal.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/vectors.h"

namespace scallop {
namespace {

using exchange::EdgeUse;

// Sewing changes the edges that it is given, so it gets a copy.
void sew(MadeSurface& surface, double widestGap) {
  const TopoDS_Shape given = compoundOf(surface.faces);
  BRepBuilderAPI_Copy copy(given, /*copyGeom=*/false);
  // Without the last flag, a third face at an edge would be left loose and not be noticed.
  BRepBuilderAPI_Sewing sewing(widestGap, true, true, true, /*option4=*/true);
  for (const TopoDS_Face& face : query::facesOf(copy.Shape())) sewing.Add(face);
  sewing.Perform();
  if (sewing.NbContigousEdges() == 0 && sewing.NbMultipleEdges() == 0) return;
  const auto imageOf = [&](const TopoDS_Shape& shape) { return sewing.GetContext()->Apply(copy.ModifiedShape(shape)); };
  for (int f = 0; f < countOf(surface.faces); ++f) {
    TopoDS_Face& face = surface.faces[f];
    const TopoDS_Shape sewn = imageOf(face);
    if (sewn.IsNull() || sewn.ShapeType() != TopAbs_FACE)
      throw refusal(FailureCode::invalidSolid, "a face is too narrow to be sewn", {f}, somePointOf(face));
    surface.history->AddModified(face, sewn);
    // Sewing may turn a face, but keeps its surface.
    face = TopoDS::Face(sewn.Oriented(face.Orientation()));
  }
  for (const TopAbs_ShapeEnum type : {TopAbs_EDGE, TopAbs_VERTEX}) {
    const TopTools_IndexedMapOfShape pieces = query::subShapes(given, type);
    for (int index = 1; index <= pieces.Extent(); ++index)
      for (TopExp_Explorer image(imageOf(pieces(index)), type); image.More(); image.Next())
        surface.history->AddModified(pieces(index), image.Current());
  }
}

std::vector<EdgeUse> usesOf(const std::vector<TopoDS_Face>& faces, TopTools_IndexedMapOfShape& edges) {
  std::vector<EdgeUse> uses;
  for (int f = 0; f < countOf(faces); ++f)
    for (TopExp_Explorer edge(faces[f], TopAbs_EDGE); edge.More(); edge.Next()) {
      const TopAbs_Orientation way = edge.Current().Orientation();
      if ((way == TopAbs_FORWARD || way == TopAbs_REVERSED) && !BRep_Tool::Degenerated(TopoDS::Edge(edge.Current())))
        uses.push_back({static_cast<std::size_t>(edges.Add(edge.Current())), f, way == TopAbs_FORWARD});
    }
  return uses;
}

void requireTwoSides(const std::vector<TopoDS_Face>& faces) {
  TopTools_IndexedMapOfShape edges;
  std::map<std::size_t, std::vector<EdgeUse>> byEdge;
  for (const EdgeUse& use : usesOf(faces, edges)) byEdge[use.edge].push_back(use);
  const auto refuseWhere = [&](const char* cause, auto isAtFault) {
    for (const auto& [edge, uses] : byEdge) {
      if (!isAtFault(uses)) continue;
      std::vector<int> beside;
      for (const EdgeUse& use : uses) beside.push_back(use.face);
      const BRepAdaptor_Curve curve(TopoDS::Edge(edges(static_cast<int>(edge))));
      throw refusal(FailureCode::invalidSolid, cause, beside,
                    vecOf(curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2).XYZ()));
    }
  };
  refuseWhere("the surface branches: more than two faces meet at an edge; thicken the branches one by one",
              [](const auto& uses) { return uses.size() > 2; });
  refuseWhere("the surface has only one side, as a Moebius strip has; cut it open",
              [](const auto& uses) { return uses.size() == 2 && uses[0].isForward == uses[1].isForward; });
}

}  // namespace

MadeSurface makeSurface(const std::vector<TopoDS_Face>& faces, double widestGap) {
  MadeSurface surface{faces, {}, new BRepTools_History};
  if (widestGap > 0) sew(surface, widestGap);
  TopTools_IndexedMapOfShape edges;
  surface.turned = exchange::facingOf(countOf(faces), usesOf(surface.faces, edges)).toTurn;
  for (const int f : surface.turned) surface.faces[f].Reverse();
  requireTwoSides(surface.faces);
  return surface;
}

}  // namespace scallop
