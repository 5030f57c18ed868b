#include "occt_bridge/exchange/healing/outlines.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom2d_Curve.hxx>
#include <Geom_Circle.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Wire.hxx>

#include <algorithm>
#include <cmath>
#include <vector>

#include "core/geometry/vec.h"
#include "core/support/indices.h"

namespace scallop::exchange {
namespace {

// An edge as its wire runs along it.
struct Coedge {
  TopoDS_Edge edge;
  Vec2 start, end;  // on the face
};
using Loop = std::vector<Coedge>;

// Empty if an edge has no curve on the face.
Loop loopOf(const TopoDS_Shape& wire, const TopoDS_Face& face) {
  Loop loop;
  for (TopExp_Explorer explorer(wire, TopAbs_EDGE); explorer.More(); explorer.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
    double first = 0, last = 0;
    const Handle(Geom2d_Curve) pcurve = BRep_Tool::CurveOnSurface(edge, face, first, last);
    if (pcurve.IsNull()) return {};
    if (edge.Orientation() == TopAbs_REVERSED) std::swap(first, last);
    const gp_Pnt2d start = pcurve->Value(first), end = pcurve->Value(last);
    loop.push_back({edge, {start.X(), start.Y()}, {end.X(), end.Y()}});
  }
  if (wire.Orientation() == TopAbs_REVERSED) std::reverse(loop.begin(), loop.end());
  return loop;
}

// A direction in which the surface does not close has 0.
Vec2 periodsOf(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face, /*R=*/false);
  return {surface.IsUClosed() ? surface.LastUParameter() - surface.FirstUParameter() : 0,
          surface.IsVClosed() ? surface.LastVParameter() - surface.FirstVParameter() : 0};
}

// The two sides of a seam are not the same place.
bool leadsTo(const Coedge& from, const Coedge& to, Vec2 periods) {
  return TopExp::LastVertex(from.edge, /*CumOri=*/true).IsSame(TopExp::FirstVertex(to.edge, /*CumOri=*/true)) &&
         norm(wrapNear({}, from.end - to.start, periods)) == 0;
}

// The wire as it is, unless its edges are in order and have no pole among them.
std::vector<Loop> simpleLoopsOf(const Loop& whole, Vec2 periods) {
  std::vector<Loop> loops;
  Loop open;
  for (const Coedge& coedge : whole) {
    if (BRep_Tool::Degenerated(coedge.edge) || (!open.empty() && !leadsTo(open.back(), coedge, periods)))
      return {whole};
    open.push_back(coedge);
    const auto first =
        std::find_if(open.begin(), open.end(), [&](const Coedge& other) { return leadsTo(coedge, other, periods); });
    if (first == open.end()) continue;
    loops.emplace_back(first, open.end());
    open.erase(first, open.end());
  }
  return open.empty() ? loops : std::vector<Loop>{whole};
}

TopoDS_Wire wireOf(const Loop& loop) {
  TopoDS_Wire wire;
  BRep_Builder().MakeWire(wire);
  for (const Coedge& coedge : loop) BRep_Builder().Add(wire, coedge.edge);
  wire.Closed(true);
  return wire;
}

bool isLoop(const TopoDS_Edge& edge) { return TopExp::FirstVertex(edge).IsSame(TopExp::LastVertex(edge)); }

}  // namespace

TopoDS_Face withLoopsApart(const TopoDS_Face& face) {
  const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
  TopoDS_Shape apart = forward.EmptyCopied();
  bool isChanged = false;
  for (TopExp_Explorer wire(forward, TopAbs_WIRE); wire.More(); wire.Next()) {
    const std::vector<Loop> loops = simpleLoopsOf(loopOf(wire.Current(), forward), periodsOf(forward));
    if (loops.size() < 2) {
      BRep_Builder().Add(apart, wire.Current());
      continue;
    }
    for (const Loop& loop : loops) BRep_Builder().Add(apart, wireOf(loop));
    isChanged = true;
  }
  return isChanged ? TopoDS::Face(apart.Oriented(face.Orientation())) : face;
}

std::optional<TopoDS_Edge> strayArcOf(const TopoDS_Face& face) {
  const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
  const Vec2 periods = periodsOf(forward);
  std::vector<TopoDS_Edge> suspects;
  for (TopExp_Explorer wire(forward, TopAbs_WIRE); wire.More(); wire.Next()) {
    const Loop loop = loopOf(wire.Current(), forward);
    Vec2 travel;
    for (const Coedge& coedge : loop) travel = travel + (coedge.end - coedge.start);
    const Vec2 turns = wrapNear({}, travel, periods);
    for (const Coedge& coedge : loop) {
      const Vec2 own = coedge.end - coedge.start;
      if (!isLoop(coedge.edge) && 2 * dot(own, turns) > norm(own) * norm(turns)) suspects.push_back(coedge.edge);
    }
  }
  if (suspects.size() != 1 || BRepAdaptor_Curve(suspects.front()).GetType() != GeomAbs_Circle) return std::nullopt;
  return suspects.front();
}

TopoDS_Edge otherArcOf(const TopoDS_Edge& arc) {
  const BRepAdaptor_Curve curve(arc);
  const BRep_Builder builder;
  TopoDS_Edge other;
  builder.MakeEdge(other, new Geom_Circle(curve.Circle()), BRep_Tool::Tolerance(arc));
  builder.Add(other, TopExp::LastVertex(arc).Oriented(TopAbs_FORWARD));
  builder.Add(other, TopExp::FirstVertex(arc).Oriented(TopAbs_REVERSED));
  builder.Range(other, curve.LastParameter(), curve.FirstParameter() + 2 * kPi);
  return TopoDS::Edge(other.Oriented(TopAbs::Reverse(arc.Orientation())));
}

}  // namespace scallop::exchange
