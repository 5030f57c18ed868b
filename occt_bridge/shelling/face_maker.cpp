#include "occt_bridge/shelling/face_maker.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <BSplCLib.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <Precision.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Iterator.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <map>

#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/shelling/export_geometry.h"
#include "occt_bridge/support/import_geometry.h"

namespace scallop {

using namespace shelling::numbers::face_maker;

namespace {

using shelling::Boundary;

// How far a coedge is from its edge along the way, and from its nodes at the two ends.
struct Deviation {
  double along = 0;
  std::array<double, 2> ends{};
};

Deviation deviationOf(const Boundary& boundary, const Boundary::Face& face, const Boundary::Coedge& coedge) {
  const std::vector<shelling::Node>& nodes = boundary.wireframe.nodes;
  Deviation deviation;
  if (coedge.edge < 0) {
    for (int i = 0; i <= kPoleSamples; ++i)
      deviation.along = std::max(
          deviation.along,
          distance(face.surface->point(flat(coedge.pcurve->point(1.0 * i / kPoleSamples))), nodes[coedge.node].point));
    return deviation;
  }
  const shelling::Edge& edge = boundary.wireframe.edges[coedge.edge];
  const auto onFace = [&](double s) {
    return face.surface->point(coedge.pcurve ? flat(coedge.pcurve->point(s))
                                             : face.surface->project(edge.curve->point(s), {}).uv);
  };
  const int count = dynamic_cast<const Line*>(edge.curve.get()) && face.surface->analytic() ? kLineSamples : kSamples;
  for (int i = 0; i <= count; ++i) {
    const double s = lerp(edge.first, edge.last, 1.0 * i / count);
    deviation.along = std::max(deviation.along, distance(onFace(s), edge.curve->point(s)));
  }
  const auto& smooth = boundary.smoothEdges[coedge.edge];
  const double moved = smooth ? smooth->error : 0;
  deviation.along += moved;
  if (coedge.smoothPcurve) deviation.along += coedge.smoothPcurve->error;
  for (const int end : {0, 1}) {
    const double s = end == 0 ? edge.first : edge.last;
    const Vec3& node = nodes[edge.nodes[end]].point;
    deviation.ends[end] = std::max(distance(onFace(s), node), distance(edge.curve->point(s), node) + moved);
  }
  return deviation;
}

double deviationFromPart(const shelling::Part& part, const shelling::PartEdge& edge, double first, double last) {
  double deviation = 0;
  for (int i = 0; i <= kSamples; ++i) {
    const double s = lerp(first, last, 1.0 * i / kSamples);
    for (const int side : {0, 1})
      deviation = std::max(
          deviation, distance(part.faces[edge.faces[side]].chart.surface->point(flat(edge.pcurves[side]->point(s))),
                              edge.curve->point(s)));
  }
  return deviation;
}

// An edge of the part that has lost a speck to its vertex is still used whole, so its pcurve must reach that far.
// Returns the length that this adds.
double stretchOver(const TopoDS_Edge& edge, const shelling::Edge& wanted, const Handle(Geom2d_Curve) & pcurve) {
  const Handle(Geom2d_BSplineCurve) spline = Handle(Geom2d_BSplineCurve)::DownCast(pcurve);
  double first = 0, last = 0;
  BRep_Tool::Range(edge, first, last);
  if (wanted.partEdge < 0 || !spline || (first >= wanted.first && last <= wanted.last)) return 0;
  TColStd_Array1OfReal knots = spline->Knots();
  BSplCLib::Reparametrize(first, last, knots);
  spline->SetKnots(knots);
  const Curve& curve = *wanted.curve;
  return std::max(distance(curve.point(first), curve.point(wanted.first)),
                  distance(curve.point(last), curve.point(wanted.last)));
}

class FaceMaker {
 public:
  FaceMaker(const Boundary& boundary, const ImportedPart& imported, const TopoDS_Shape& solid)
      : boundary_(boundary), imported_(imported), numbering_(solid), vertices_(boundary.wireframe.nodes.size()) {}

  MadeFaces run() {
    for (int e = 0; e < countOf(boundary_.wireframe.edges); ++e)
      edges_.push_back(makeEdge(boundary_.wireframe.edges[e], boundary_.smoothEdges[e]));
    std::vector<std::vector<Deviation>> deviations(boundary_.faces.size());
    forEachIndex(countOf(deviations), [&](int f) {
      for (const std::vector<Boundary::Coedge>& loop : boundary_.faces[f].loops)
        for (const Boundary::Coedge& coedge : loop)
          deviations[f].push_back(deviationOf(boundary_, boundary_.faces[f], coedge));
    });
    MadeFaces made;
    for (int f = 0; f < countOf(deviations); ++f) made.added.push_back(makeFace(boundary_.faces[f], deviations[f]));
    for (int f = 1; f <= numbering_.faces.Extent(); ++f)
      made.own.push_back(withSplitEdges(TopoDS::Face(numbering_.faces(f))));
    return made;
  }

 private:
  const TopoDS_Vertex& vertexOf(int n) {
    const shelling::Node& node = boundary_.wireframe.nodes[n];
    if (!vertices_[n].IsNull()) return vertices_[n];
    if (node.partVertex >= 0 && imported_.vertexNumbers[node.partVertex] > 0) {
      vertices_[n] = TopoDS::Vertex(numbering_.vertices(imported_.vertexNumbers[node.partVertex]));
    } else {
      builder_.MakeVertex(vertices_[n], xyzOf(node.point), Precision::Confusion());
    }
    return vertices_[n];
  }

  TopoDS_Edge makeEdge(const shelling::Edge& edge, const std::optional<shelling::SmoothCurve>& smooth) {
    TopoDS_Edge made;
    if (edge.partEdge >= 0) {
      const int number = imported_.edgeNumbers[edge.partEdge];
      TopoDS_Edge whole = TopoDS::Edge(numbering_.edges(number).Oriented(TopAbs_FORWARD));
      const shelling::PartEdge& source = imported_.part.edges[edge.partEdge];
      const auto isEnd = [&](int end) {
        return boundary_.wireframe.nodes[edge.nodes[end]].partVertex == source.vertices[end] &&
               imported_.vertexNumbers[source.vertices[end]] > 0;
      };
      if (isEnd(0) && isEnd(1)) return whole;
      made = TopoDS::Edge(whole.EmptyCopied());
      piecesOf_[number].emplace(edge.first, made);
      // Files often understate an edge's tolerance, which shows once its pieces are sampled afresh.
      builder_.UpdateEdge(made, kToleranceReserve * deviationFromPart(imported_.part, source, edge.first, edge.last));
      // The stages follow a hyperbola, or a rational spline, only closely.
      const BRepAdaptor_Curve given(whole);
      for (const auto& [node, s] : {std::pair{edge.nodes[0], edge.first}, std::pair{edge.nodes[1], edge.last}}) {
        const double miss = given.Value(s).Distance(BRep_Tool::Pnt(vertexOf(node)));
        builder_.UpdateVertex(vertexOf(node), kToleranceReserve * miss);
      }
    } else {
      builder_.MakeEdge(made, smooth ? exportCurve(*smooth) : exportCurve(*edge.curve, edge.first, edge.last),
                        Precision::Confusion());
    }
    builder_.Add(made, vertexOf(edge.nodes[0]).Oriented(TopAbs_FORWARD));
    builder_.Add(made, vertexOf(edge.nodes[1]).Oriented(TopAbs_REVERSED));
    builder_.Range(made, edge.first, edge.last);
    return made;
  }

  TopoDS_Edge makePoleEdge(const Boundary::Coedge& coedge, const Surface& surface, const TopoDS_Face& face,
                           double tolerance) {
    TopoDS_Edge edge;
    builder_.MakeEdge(edge);
    builder_.UpdateEdge(edge, exportPcurve(*coedge.pcurve, surface), face, std::max(tolerance, Precision::Confusion()));
    builder_.Degenerated(edge, true);
    builder_.Add(edge, vertexOf(coedge.node).Oriented(TopAbs_FORWARD));
    builder_.Add(edge, vertexOf(coedge.node).Oriented(TopAbs_REVERSED));
    builder_.Range(edge, 0, 1);
    builder_.UpdateVertex(vertexOf(coedge.node), tolerance);
    return edge;
  }

  TopoDS_Face makeFace(const Boundary::Face& source, const std::vector<Deviation>& deviations) {
    TopoDS_Face face;
    builder_.MakeFace(face, exportSurface(*source.surface, source.window), Precision::Confusion());
    std::map<int, Handle(Geom2d_Curve)> firstUse;
    auto deviation = deviations.begin();
    for (const std::vector<Boundary::Coedge>& loop : source.loops) {
      TopoDS_Wire wire;
      builder_.MakeWire(wire);
      for (const Boundary::Coedge& coedge : loop) {
        const Deviation& own = *deviation++;
        if (coedge.edge < 0) {
          builder_.Add(wire, makePoleEdge(coedge, *source.surface, face, kToleranceReserve * own.along));
          continue;
        }
        const TopoDS_Edge& edge = edges_[coedge.edge];
        const shelling::Edge& wanted = boundary_.wireframe.edges[coedge.edge];
        double stretch = 0;
        if (coedge.pcurve) {
          const Handle(Geom2d_Curve) pcurve =
              coedge.smoothPcurve ? exportPcurve(*coedge.smoothPcurve) : exportPcurve(*coedge.pcurve, *source.surface);
          stretch = stretchOver(edge, wanted, pcurve);
          const auto [first, isFirst] = firstUse.try_emplace(coedge.edge, pcurve);
          if (isFirst) {
            builder_.UpdateEdge(edge, pcurve, face, 0);
          } else {
            builder_.UpdateEdge(edge, coedge.forward ? pcurve : first->second, coedge.forward ? first->second : pcurve,
                                face, 0);
          }
        }
        builder_.UpdateEdge(edge, kToleranceReserve * (own.along + stretch));
        for (const int end : {0, 1})
          builder_.UpdateVertex(vertexOf(wanted.nodes[end]),
                                std::max(kToleranceReserve * own.ends[end], BRep_Tool::Tolerance(edge)));
        builder_.Add(wire, edge.Oriented(coedge.forward ? TopAbs_FORWARD : TopAbs_REVERSED));
      }
      wire.Closed(true);
      builder_.Add(face, wire);
    }
    return source.reversed ? TopoDS::Face(face.Reversed()) : face;
  }

  TopoDS_Face withSplitEdges(const TopoDS_Face& face) const {
    bool changes = false;
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
      changes |= piecesOf_.count(numbering_.edges.FindIndex(edge.Current())) > 0;
    if (!changes) return face;
    const TopoDS_Shape forward = face.Oriented(TopAbs_FORWARD);
    TopoDS_Shape rebuilt = forward.EmptyCopied();
    for (TopExp_Explorer old(forward, TopAbs_WIRE); old.More(); old.Next()) {
      TopoDS_Wire wire;
      builder_.MakeWire(wire);
      for (TopoDS_Iterator edge(old.Current()); edge.More(); edge.Next()) {
        const auto split = piecesOf_.find(numbering_.edges.FindIndex(edge.Value()));
        if (split == piecesOf_.end()) {
          builder_.Add(wire, edge.Value());
          continue;
        }
        std::vector<TopoDS_Edge> pieces;
        for (const auto& [first, piece] : split->second) pieces.push_back(piece);
        if (edge.Value().Orientation() != old.Current().Orientation()) std::reverse(pieces.begin(), pieces.end());
        for (const TopoDS_Edge& piece : pieces) builder_.Add(wire, piece.Oriented(edge.Value().Orientation()));
      }
      wire.Closed(true);
      builder_.Add(rebuilt, wire);
    }
    return TopoDS::Face(rebuilt.Oriented(face.Orientation()));
  }

  const Boundary& boundary_;
  const ImportedPart& imported_;
  Numbering numbering_;
  BRep_Builder builder_;
  std::vector<TopoDS_Vertex> vertices_;
  std::vector<TopoDS_Edge> edges_;
  std::map<int, std::map<double, TopoDS_Edge>> piecesOf_;  // by the edge's number, then along it
};

}  // namespace

MadeFaces makeFaces(const Boundary& boundary, const ImportedPart& imported, const TopoDS_Shape& solid) {
  return FaceMaker(boundary, imported, solid).run();
}

}  // namespace scallop
