#include "occt_bridge/mesh/trimmed_face.h"

#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "core/geometry/mesh/outlines.h"
#include "core/support/indices.h"
#include "occt_bridge/support/span_ends.h"
#include "occt_bridge/support/vectors.h"

namespace scallop::mesh {
namespace {

Parameter parameterOf(const BRepAdaptor_Surface& surface, bool u) {
  const GeomAbs_SurfaceType type = surface.GetType();
  if (!u && (type == GeomAbs_Cylinder || type == GeomAbs_Cone || type == GeomAbs_SurfaceOfExtrusion)) return {{}, true};
  if (type <= GeomAbs_BezierSurface) return {};
  const std::vector<double> knots = spanEndsOf(surface, u ? 0 : 1);
  if (!(u ? surface.IsUPeriodic() : surface.IsVPeriodic())) return {knots, false};
  Parameter parameter;
  for (const int copy : {-1, 0, 1})
    for (const double knot : knots)
      parameter.knots.push_back(knot + copy * (u ? surface.UPeriod() : surface.VPeriod()));
  return parameter;
}

Evaluator evaluatorOf(const TopoDS_Face& face) {
  const Handle(BRepAdaptor_Surface) surface = new BRepAdaptor_Surface(face, false);
  return {[surface](Vec2 uv) { return vecOf(surface->Value(uv.x, uv.y).XYZ()); },
          [surface](Vec2 uv) {
            gp_Pnt point;
            gp_Vec du, dv;
            surface->D1(uv.x, uv.y, point, du, dv);
            return std::array<Vec3, 2>{vecOf(du.XYZ()), vecOf(dv.XYZ())};
          }};
}

TrimmedSurface untrimmed(const TopoDS_Face& face) {
  using Kind = TrimmedSurface::Kind;
  const BRepAdaptor_Surface surface(face, false);
  const Kind curved = surface.GetType() <= GeomAbs_Torus ? Kind::quadric : Kind::freeForm;
  return {surface.GetType() == GeomAbs_Plane ? Kind::plane : curved,
          [face] { return evaluatorOf(face); },
          {parameterOf(surface, true), parameterOf(surface, false)},
          {}};
}

// A plane's edges need have no curve on it. Its parameters are taken from the points, whatever its scale.
Piece pieceOnPlane(const Chords& chords, const Evaluator& plane) {
  const Vec3 origin = plane.point({});
  const auto [du, dv] = plane.tangents({});
  Piece piece;
  for (const Vec3& p : chords.points)
    piece.push_back({Vec2{dot(p - origin, du), dot(p - origin, dv)} / squaredNorm(du), p});
  return piece;
}

Piece pieceOnSurface(const Chords& chords, const TopoDS_Edge& edge, const TopoDS_Face& face) {
  double first = 0, last = 0;
  const Handle(Geom2d_Curve) source = BRep_Tool::CurveOnSurface(edge, face, first, last);
  if (source.IsNull()) return {};
  const Geom2dAdaptor_Curve pcurve(source);
  Piece piece;
  for (int i = 0; i < countOf(chords.points); ++i) {
    const gp_Pnt2d uv = pcurve.Value(lerp(first, last, chords.shares[i]));
    piece.push_back({{uv.X(), uv.Y()}, chords.points[i]});
  }
  return piece;
}

}  // namespace

std::optional<TrimmedSurface> trimmedSurfaceOf(const TopoDS_Face& face, const EdgeChords& chords, double deviation) {
  const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
  TrimmedSurface surface = untrimmed(forward);
  const Evaluator evaluator = surface.newEvaluator();
  std::vector<std::vector<Piece>> wires;
  for (TopExp_Explorer wire(forward, TopAbs_WIRE); wire.More(); wire.Next()) {
    wires.emplace_back();
    for (TopExp_Explorer each(wire.Current(), TopAbs_EDGE); each.More(); each.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(each.Current());
      if (edge.Orientation() != TopAbs_FORWARD && edge.Orientation() != TopAbs_REVERSED) continue;
      Piece piece = surface.kind == TrimmedSurface::Kind::plane ? pieceOnPlane(chords.of(edge), evaluator)
                                                                : pieceOnSurface(chords.of(edge), edge, forward);
      if (piece.empty()) return std::nullopt;
      if (surface.kind == TrimmedSurface::Kind::freeForm) steady(piece, evaluator, deviation);
      if (edge.Orientation() == TopAbs_REVERSED) std::reverse(piece.begin(), piece.end());
      wires.back().push_back(std::move(piece));
    }
  }
  if (!setOutlines(surface, wires, deviation + 2 * BRep_Tool::MaxTolerance(forward, TopAbs_VERTEX)))
    return std::nullopt;
  return surface;
}

}  // namespace scallop::mesh
