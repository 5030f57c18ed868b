#include "occt_bridge/shelling/flat_mesh.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_QuasiUniformDeflection.hxx>
#include <Poly_PolygonOnTriangulation.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>

#include "core/geometry/analytic.h"
#include "core/geometry/trapezoids.h"
#include "occt_bridge/shelling/import_geometry.h"

namespace scallop {
namespace {

constexpr int kManyWires = 6;

std::vector<Vec3> pointsOf(const TopoDS_Edge& edge, double deflection) {
  Handle(Poly_PolygonOnTriangulation) polygon;
  Handle(Poly_Triangulation) mesh;
  TopLoc_Location location;
  BRep_Tool::PolygonOnTriangulation(edge, polygon, mesh, location);
  std::vector<Vec3> points;
  if (!polygon.IsNull()) {
    for (int i = 1; i <= polygon->NbNodes(); ++i)
      points.push_back(vecOf(mesh->Node(polygon->Node(i)).Transformed(location).XYZ()));
  } else {
    const BRepAdaptor_Curve curve(edge);
    const GCPnts_QuasiUniformDeflection steps(curve, deflection);
    for (int i = 1; steps.IsDone() && i <= steps.NbPoints(); ++i) points.push_back(vecOf(steps.Value(i).XYZ()));
  }
  if (edge.Orientation() == TopAbs_REVERSED) std::reverse(points.begin(), points.end());
  return points;
}

}  // namespace

bool isPerforatedPlane(const TopoDS_Face& face) {
  return face.NbChildren() >= kManyWires && BRepAdaptor_Surface(face, false).GetType() == GeomAbs_Plane;
}

std::vector<Triangle> flatMeshOf(const TopoDS_Face& face, int index, double deflection) {
  const gp_Ax3 axes = BRepAdaptor_Surface(face, false).Plane().Position();
  const Vec3 normal =
      vecOf((axes.XDirection() ^ axes.YDirection()).XYZ()) * (face.Orientation() == TopAbs_REVERSED ? -1 : 1);
  const Frame frame = Frame::along(vecOf(axes.Location().XYZ()), normal);
  std::vector<Polygon> outlines;
  for (TopExp_Explorer wire(face, TopAbs_WIRE); wire.More(); wire.Next()) {
    std::vector<Polygon> pieces;
    for (TopExp_Explorer edge(wire.Current(), TopAbs_EDGE); edge.More(); edge.Next()) {
      if (BRep_Tool::Degenerated(TopoDS::Edge(edge.Current()))) continue;
      Polygon piece;
      for (const Vec3& p : pointsOf(TopoDS::Edge(edge.Current()), deflection))
        piece.push_back({dot(p - frame.origin, frame.x), dot(p - frame.origin, frame.y)});
      if (!piece.empty()) pieces.push_back(std::move(piece));
    }
    outlines.push_back(chained(std::move(pieces)));
  }
  const auto inSpace = [&](Vec2 p) { return frame.origin + frame.x * p.x + frame.y * p.y; };
  std::vector<Triangle> triangles;
  for (const auto& [a, b, c] : coverWithTriangles(outlines))
    triangles.push_back({inSpace(a), inSpace(b), inSpace(c), index});
  return triangles;
}

}  // namespace scallop
