#include "occt_bridge/mesh/edge_chords.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>

#include "core/geometry/mesh/stations.h"
#include "core/support/indices.h"
#include "occt_bridge/support/span_ends.h"
#include "occt_bridge/support/vectors.h"

namespace scallop::mesh {
namespace {

// In deviations: how far the straight line between the parameters of a chord's ends may be from that chord.
constexpr double kOutlineSlack = 2;

struct Use {
  TopoDS_Edge edge;
  const TopoDS_Face* face;
};

std::vector<double> sharesAlong(const BRepAdaptor_Curve& curve, double deviation) {
  const double first = curve.FirstParameter(), last = curve.LastParameter();
  Parameter parameter{{}, curve.GetType() == GeomAbs_Line};
  if (curve.GetType() > GeomAbs_BezierCurve)
    for (const double knot : spanEndsOf(curve)) parameter.knots.push_back((knot - first) / (last - first));
  return chordStations([&](double share) { return vecOf(curve.Value(lerp(first, last, share)).XYZ()); }, parameter, 0,
                       1, deviation);
}

// The face is meshed in its parameters, where even a straight edge may be a curve.
void followOnFace(const Use& use, double deviation, std::vector<double>& shares) {
  const BRepAdaptor_Surface surface(*use.face, false);
  if (surface.GetType() == GeomAbs_Plane) return;
  double first = 0, last = 0;
  const Handle(Geom2d_Curve) source = BRep_Tool::CurveOnSurface(use.edge, *use.face, first, last);
  if (source.IsNull()) return;
  const Geom2dAdaptor_Curve pcurve(source);
  if (pcurve.GetType() == GeomAbs_Line) return;
  const auto uvAt = [&](double share) { return pcurve.Value(lerp(first, last, share)).XY(); };
  const auto pointAt = [&](const gp_XY& uv) { return vecOf(surface.Value(uv.X(), uv.Y()).XYZ()); };
  halveUntil(shares, [&](double from, double to) {
    const gp_XY a = uvAt(from), b = uvAt(to);
    return !(distanceToSegment(pointAt((a + b) / 2), pointAt(a), pointAt(b)) > kOutlineSlack * deviation);
  });
}

Chords chordsOf(const std::vector<Use>& uses, double deviation) {
  const TopoDS_Edge& edge = uses.front().edge;
  const TopoDS_Vertex start = TopExp::FirstVertex(edge), end = TopExp::LastVertex(edge);
  if (start.IsNull() || end.IsNull()) return {};
  Chords chords{{0, 1}, {vecOf(BRep_Tool::Pnt(start).XYZ())}};
  if (!BRep_Tool::Degenerated(edge)) {
    if (!BRep_Tool::IsGeometric(edge)) return {};
    const BRepAdaptor_Curve curve(edge);
    if (curve.LastParameter() > curve.FirstParameter()) chords.shares = sharesAlong(curve, deviation);
    for (const Use& use : uses) followOnFace(use, deviation, chords.shares);
    for (int i = 1; i + 1 < countOf(chords.shares); ++i)
      chords.points.push_back(
          vecOf(curve.Value(lerp(curve.FirstParameter(), curve.LastParameter(), chords.shares[i])).XYZ()));
  }
  chords.points.push_back(vecOf(BRep_Tool::Pnt(end).XYZ()));
  return chords;
}

}  // namespace

EdgeChords::EdgeChords(const std::vector<TopoDS_Face>& faces, double deviation, const Progress& progress) {
  std::vector<std::vector<Use>> uses;
  for (const TopoDS_Face& face : faces)
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next()) {
      const int number = edges_.Add(edge.Current());
      uses.resize(edges_.Extent());
      uses[number - 1].push_back({TopoDS::Edge(edge.Current()), &face});
    }
  chords_.resize(uses.size());
  progress.forEachIndex(countOf(uses), [&](int e) { chords_[e] = chordsOf(uses[e], deviation); });
}

}  // namespace scallop::mesh
