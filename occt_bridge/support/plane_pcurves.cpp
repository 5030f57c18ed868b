#include "occt_bridge/support/plane_pcurves.h"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Plane.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>

namespace scallop {
namespace {

// BRepCheck measures a vertex against stored pcurves only, so one that misses it would make a valid shape invalid.
bool meetsVertices(const Geom2d_Curve& pcurve, const TopoDS_Edge& edge, const Geom_Surface& plane,
                   const TopLoc_Location& location) {
  constexpr double kShareOfTolerance = 0.99;
  for (TopExp_Explorer end(edge, TopAbs_VERTEX); end.More(); end.Next()) {
    const TopoDS_Vertex& vertex = TopoDS::Vertex(end.Current());
    const gp_Pnt2d uv = pcurve.Value(BRep_Tool::Parameter(vertex, edge));
    const double miss = plane.Value(uv.X(), uv.Y()).Transformed(location).Distance(BRep_Tool::Pnt(vertex));
    if (miss > kShareOfTolerance * BRep_Tool::Tolerance(vertex)) return false;
  }
  return true;
}

void storeOn(const TopoDS_Face& face) {
  TopLoc_Location location;
  const Handle(Geom_Surface)& surface = BRep_Tool::Surface(face, location);
  if (surface.IsNull() || !surface->IsKind(STANDARD_TYPE(Geom_Plane))) return;
  for (TopExp_Explorer explorer(face, TopAbs_EDGE); explorer.More(); explorer.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
    double first = 0, last = 0;
    bool isStored = false;
    const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(edge, face, first, last, &isStored);
    if (pcurve && !isStored && meetsVertices(*pcurve, edge, *surface, location))
      BRep_Builder().UpdateEdge(edge, pcurve, face, 0);
  }
}

}  // namespace

void storePlanePcurves(const TopoDS_Shape& shape) {
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) storeOn(TopoDS::Face(face.Current()));
}

}  // namespace scallop
