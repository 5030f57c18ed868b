#include "occt_bridge/query/widest_gap.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_IndexedMapOfShape.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <vector>

namespace scallop::query {
namespace {

constexpr int kSteps = 63;  // odd, so that an edge's middle is inside a step
constexpr std::size_t kMostProbes = 200;
// The far side of a gap does not lie within 60 degrees of the way into the face.
constexpr double kGreatestInwardCosine = 0.5;

struct FreeEdge {
  TopoDS_Edge edge;
  TopoDS_Face face;
  std::vector<gp_XYZ> points;
};

std::vector<FreeEdge> freeEdgesOf(const TopoDS_Shape& shells) {
  TopTools_IndexedMapOfShape known;
  std::vector<FreeEdge> edges;
  for (TopExp_Explorer face(shells, TopAbs_FACE); face.More(); face.Next()) {
    const TopoDS_Face forward = TopoDS::Face(face.Current().Oriented(TopAbs_FORWARD));
    for (TopExp_Explorer edge(forward, TopAbs_EDGE); edge.More(); edge.Next()) {
      if (const std::size_t number = known.Add(edge.Current()); number > edges.size()) {
        edges.push_back({TopoDS::Edge(edge.Current()), forward, {}});
      } else {
        edges[number - 1].face.Nullify();
      }
    }
  }
  const auto isNoBorder = [](const FreeEdge& free) { return free.face.IsNull() || BRep_Tool::Degenerated(free.edge); };
  edges.erase(std::remove_if(edges.begin(), edges.end(), isNoBorder), edges.end());
  for (FreeEdge& free : edges) {
    const BRepAdaptor_Curve curve(free.edge);
    const double step = (curve.LastParameter() - curve.FirstParameter()) / kSteps;
    for (int i = 0; i <= kSteps; ++i) free.points.push_back(curve.Value(curve.FirstParameter() + i * step).XYZ());
  }
  return edges;
}

// At the middle of the edge. Zero where the face does not say.
gp_XYZ inwardFrom(const FreeEdge& free, const gp_XYZ& along) {
  double first = 0, last = 0;
  const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(free.edge, free.face, first, last);
  if (pcurve.IsNull()) return {};
  const gp_Pnt2d uv = pcurve->Value((first + last) / 2);
  gp_Pnt point;
  gp_Vec du, dv;
  BRepAdaptor_Surface(free.face, /*R=*/false).D1(uv.X(), uv.Y(), point, du, dv);
  const gp_XYZ inward = ((du ^ dv).XYZ() ^ along) * (free.edge.Orientation() == TopAbs_REVERSED ? -1 : 1);
  return inward.Modulus() > gp::Resolution() ? inward.Normalized() : gp_XYZ();
}

// Measured in the plane that cuts the edge square at its middle.
Gap gapAt(const FreeEdge& free, const std::vector<FreeEdge>& all) {
  constexpr int kMiddle = kSteps / 2;
  const gp_XYZ along = free.points[kMiddle + 1] - free.points[kMiddle];
  const gp_XYZ place = free.points[kMiddle] + along / 2;
  const gp_XYZ inward = inwardFrom(free, along);
  Gap gap{place, {}};
  for (const FreeEdge& other : all) {
    for (int i = 0; i < kSteps; ++i) {
      const gp_XYZ from = other.points[i] - place, to = other.points[i + 1] - place;
      const double before = from.Dot(along), after = to.Dot(along);
      if (before * after > 0 || before == after || (&other == &free && i == kMiddle)) continue;
      const gp_XYZ across = from + (to - from) * (before / (before - after));
      const double width = across.Modulus();
      if (across.Dot(inward) <= kGreatestInwardCosine * width) gap.width = std::min(width, gap.width.value_or(width));
    }
  }
  return gap;
}

}  // namespace

std::optional<Gap> widestGapOf(const TopoDS_Shape& shells) {
  const std::vector<FreeEdge> edges = freeEdgesOf(shells);
  std::optional<Gap> widest;
  for (std::size_t index = 0; index < edges.size(); index += 1 + edges.size() / kMostProbes) {
    const Gap gap = gapAt(edges[index], edges);
    if (!widest || gap.width > widest->width) widest = gap;
  }
  return widest;
}

}  // namespace scallop::query
