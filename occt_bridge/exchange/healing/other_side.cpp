#include "occt_bridge/exchange/healing/other_side.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Precision.hxx>
#include <ShapeFix_Face.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Sphere.hxx>

#include <algorithm>
#include <vector>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/validity.h"

namespace scallop::exchange {
namespace {

using Edges = std::vector<TopoDS_Edge>;

constexpr int kStepsPerEdge = 32;
constexpr int kAxesTried = 36;
constexpr double kAreaErrorOfSphere = 2e-3;

// Of the region to the left of the edges. Its seam is opposite the region, and its poles are far from the edges.
gp_Ax3 frameAround(const Edges& edges, const gp_Pnt& centre) {
  std::vector<gp_XYZ> rays;
  gp_XYZ middle;
  for (const TopoDS_Edge& edge : edges) {
    const BRepAdaptor_Curve curve(edge);
    const double step = (curve.LastParameter() - curve.FirstParameter()) / kStepsPerEdge;
    for (int i = 0; i <= kStepsPerEdge; ++i) {
      rays.push_back(curve.Value(curve.FirstParameter() + i * step).XYZ() - centre.XYZ());
      // The boundary's vector area is the sum of the region's normals.
      if (i > 0) middle += (rays[rays.size() - 2] ^ rays.back()) * (edge.Orientation() == TopAbs_REVERSED ? -1 : 1);
    }
  }
  const gp_Ax3 about(centre, middle.Modulus() > gp::Resolution() ? gp_Dir(middle) : gp::DX());
  gp_Dir best;
  double leastReach = HUGE_VAL;
  for (int i = 0; i < kAxesTried; ++i) {
    const gp_Dir axis = about.XDirection().Rotated(about.Axis(), M_PI * i / kAxesTried);
    double reach = 0;
    for (const gp_XYZ& ray : rays) reach = std::max(reach, std::abs(ray.Dot(axis.XYZ())));
    if (reach >= leastReach) continue;
    leastReach = reach;
    best = axis;
  }
  return {centre, best, about.Direction().Reversed()};
}

void addWires(Edges edges, TopoDS_Face& face) {
  const BRep_Builder builder;
  while (!edges.empty()) {
    TopoDS_Wire wire;
    builder.MakeWire(wire);
    for (auto edge = edges.begin(); edge != edges.end();) {
      builder.Add(wire, *edge);
      const TopoDS_Vertex end = TopExp::LastVertex(*edge, /*CumOri=*/true);
      edges.erase(edge);
      edge = std::find_if(edges.begin(), edges.end(),
                          [&](const TopoDS_Edge& next) { return TopExp::FirstVertex(next, true).IsSame(end); });
    }
    builder.Add(face, wire);
  }
}

}  // namespace

std::optional<TopoDS_Face> smallerSideOf(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face, /*R=*/false);
  if (surface.GetType() != GeomAbs_Sphere) return std::nullopt;
  const gp_Sphere sphere = surface.Sphere();
  const double rest = sphere.Area() - query::area(face);
  if (rest > sphere.Area() / 2) return std::nullopt;

  Edges edges;
  for (TopExp_Explorer explorer(face, TopAbs_EDGE); explorer.More(); explorer.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
    if (BRep_Tool::Degenerated(edge) || BRep_Tool::IsClosed(edge, face)) continue;
    edges.push_back(sphere.Direct() ? TopoDS::Edge(edge.Reversed()) : edge);
  }
  if (edges.empty()) return std::nullopt;
  TopoDS_Face other;
  BRep_Builder().MakeFace(other, new Geom_SphericalSurface(frameAround(edges, sphere.Location()), sphere.Radius()),
                          Precision::Confusion());
  addWires(edges, other);
  ShapeFix_Face completion(other);
  completion.SetPrecision(Precision::Confusion());
  completion.SetMaxTolerance(query::greatestTolerance(face));
  completion.FixOrientationMode() = 0;
  completion.Perform();
  other = completion.Face();

  const TopTools_IndexedMapOfShape used = query::subShapes(other, TopAbs_EDGE);
  if (!std::all_of(edges.begin(), edges.end(), [&](const TopoDS_Edge& edge) { return used.Contains(edge); }) ||
      std::abs(query::area(other) - rest) > kAreaErrorOfSphere * sphere.Area() || !flawsOfFaces({other}).empty()) {
    return std::nullopt;
  }
  return sphere.Direct() ? TopoDS::Face(other.Reversed()) : other;
}

}  // namespace scallop::exchange
