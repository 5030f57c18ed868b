#include "occt_bridge/planar/export_region.h"

#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ElSLib.hxx>
#include <Geom_Circle.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "core/support/indices.h"

namespace scallop::planar {
namespace {

using voronoi::Chain;
using voronoi::Span;

constexpr double kEdgeTolerance = 1e-7;
constexpr double kShortestEdge = 1e-5;

TopoDS_Edge edgeOf(const Span& span, const gp_Ax3& plane, const TopoDS_Vertex& first, const TopoDS_Vertex& last) {
  const gp_Pnt from = pointOf(span.from, plane), centre = pointOf(span.centre, plane);
  Handle(Geom_Curve) curve;
  if (span.isArc()) {
    const gp_Dir axis = span.sweep > 0 ? plane.Direction() : plane.Direction().Reversed();
    curve = new Geom_Circle(gp_Ax2(centre, axis, gp_Vec(centre, from)), span.radius());
  } else {
    curve = new Geom_Line(from, gp_Vec(from, pointOf(span.to, plane)));
  }
  const double end = span.isArc() ? std::min(std::abs(span.sweep), 2 * kPi) : span.length();
  const BRep_Builder builder;
  TopoDS_Edge edge;
  builder.MakeEdge(edge, curve, kEdgeTolerance);
  builder.Range(edge, 0, end);
  builder.Add(edge, first.Oriented(TopAbs_FORWARD));
  builder.Add(edge, last.Oriented(TopAbs_REVERSED));
  builder.UpdateVertex(first, from.Distance(BRep_Tool::Pnt(first)) + kEdgeTolerance);
  builder.UpdateVertex(last, curve->Value(end).Distance(BRep_Tool::Pnt(last)) + kEdgeTolerance);
  return edge;
}

}  // namespace

gp_Pnt pointOf(Vec2 p, const gp_Ax3& plane) { return ElSLib::PlaneValue(p.x, p.y, plane); }

TopoDS_Vertex vertexOf(Vec2 p, const gp_Ax3& plane) {
  TopoDS_Vertex vertex;
  BRep_Builder().MakeVertex(vertex, pointOf(p, plane), kEdgeTolerance);
  return vertex;
}

TopoDS_Wire wireOf(const Chain& chain, const gp_Ax3& plane) {
  Chain spans = chain;
  eraseIf(spans, [](const Span& span) { return span.length() < kShortestEdge; });
  if (spans.empty()) return {};
  const bool closed = distance(chain.front().from, chain.back().to) < kShortestEdge;
  const BRep_Builder builder;
  TopoDS_Wire wire;
  builder.MakeWire(wire);
  const TopoDS_Vertex start = vertexOf(spans.front().from, plane);
  TopoDS_Vertex at = start;
  for (const Span& span : spans) {
    const TopoDS_Vertex next = closed && &span == &spans.back() ? start : vertexOf(span.to, plane);
    builder.Add(wire, edgeOf(span, plane, at, next));
    at = next;
  }
  wire.Closed(closed);
  return wire;
}

std::vector<TopoDS_Shape> facesOf(const voronoi::Area& area, const gp_Ax3& plane, double tolerance) {
  struct Outer {
    double size;
    Region region;
    TopoDS_Face face;
  };
  const BRep_Builder builder;
  const Handle(Geom_Plane) surface = new Geom_Plane(plane);
  std::vector<Outer> outers;
  std::vector<std::pair<Vec2, TopoDS_Wire>> holes;
  for (const Chain& loop : area) {
    const TopoDS_Wire wire = wireOf(loop, plane);
    if (wire.IsNull()) continue;
    if (const double size = voronoi::signedArea(loop); size > 0) {
      outers.push_back({size, Region({voronoi::pointsOf(loop, tolerance)}), {}});
      builder.MakeFace(outers.back().face, surface, kEdgeTolerance);
      builder.Add(outers.back().face, wire);
    } else {
      // The middle of a long span is far from the corners, where a hole may touch its outer loop.
      const auto shorter = [](const Span& a, const Span& b) { return a.length() < b.length(); };
      holes.emplace_back(std::max_element(loop.begin(), loop.end(), shorter)->at(0.5), wire);
    }
  }
  std::stable_sort(outers.begin(), outers.end(), [](const Outer& a, const Outer& b) { return a.size > b.size; });
  for (const auto& hole : holes) {
    const auto holdsHole = [&](const Outer& outer) { return outer.region.contains(hole.first); };
    const auto smallest = std::find_if(outers.rbegin(), outers.rend(), holdsHole);
    if (smallest == outers.rend()) throw std::runtime_error("a hole lies in no outer loop");
    builder.Add(smallest->face, hole.second);
  }
  std::vector<TopoDS_Shape> faces;
  faces.reserve(outers.size());
  for (const Outer& outer : outers) faces.push_back(outer.face);
  return faces;
}

}  // namespace scallop::planar
