#include <scallop/path_curves.h>

#include <BRep_Builder.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array1OfPnt.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include "core/machining/toolpath/pass.h"
#include "core/machining/toolpath/setup_frame.h"
#include "core/machining/toolpath/tolerances.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/vectors.h"

namespace scallop {
namespace {

using toolpath::Pass;
using toolpath::Segment;

constexpr double kVertexTolerance = 1e-6;
// OCCT takes nearer points for one.
constexpr double kShortestEdge = 10 * kVertexTolerance;

class WireMaker {
 public:
  WireMaker(const ToolPath& path, const Vec3& start)
      : frame_(path.setup), deviation_(toolpath::kRoundingShare * path.tolerance), run_{start} {
    builder_.MakeWire(wire_);
    vertex_ = vertexAt(start);
  }

  void add(const Segment& segment) {
    const Vec3 from = run_.back();
    if (segment.length(from) < kShortestEdge) return;
    if (!isCircular(from, segment)) {
      segment.sample(from, deviation_, run_);
      return;
    }
    closeRun();
    const Vec3 axis = toolpath::outOfPlane({0, 0, segment.sweep > 0 ? 1.0 : -1.0}, segment.plane);
    const Vec3 spoke = across(from - segment.centre, axis);
    const gp_Ax2 position(pointOf(from - spoke), xyzOf(frame_.directionInPart(axis)),
                          xyzOf(frame_.directionInPart(spoke)));
    addEdge(new Geom_Circle(position, norm(spoke)), std::abs(segment.sweep), segment.to);
  }

  // Null if it has no length.
  TopoDS_Wire wire() {
    closeRun();
    return wire_.NbChildren() > 0 ? wire_ : TopoDS_Wire();
  }

 private:
  static bool isCircular(const Vec3& from, const Segment& segment) {
    if (!segment.isArc() || std::abs(segment.sweep) > 2 * kPi) return false;
    const Vec3 spoke = toolpath::intoPlane(from - segment.centre, segment.plane);
    const Vec2 last = turned(flat(spoke), segment.sweep);
    const Vec3 end = segment.centre + toolpath::outOfPlane({last.x, last.y, spoke.z}, segment.plane);
    return distance(end, segment.to) < kVertexTolerance / 2;
  }

  gp_Pnt pointOf(const Vec3& p) const { return xyzOf(frame_.pointInPart(p)); }

  TopoDS_Vertex vertexAt(const Vec3& p) const {
    TopoDS_Vertex vertex;
    builder_.MakeVertex(vertex, pointOf(p), kVertexTolerance);
    return vertex;
  }

  void addEdge(const Handle(Geom_Curve) & curve, double lastParameter, const Vec3& end) {
    TopoDS_Edge edge;
    builder_.MakeEdge(edge, curve, kVertexTolerance);
    builder_.Range(edge, 0, lastParameter);
    builder_.Add(edge, vertex_.Oriented(TopAbs_FORWARD));
    vertex_ = vertexAt(end);
    builder_.Add(edge, vertex_.Oriented(TopAbs_REVERSED));
    builder_.Add(wire_, edge);
    run_ = {end};
  }

  void closeRun() {
    const int count = static_cast<int>(run_.size());
    if (count < 2) return;
    TColgp_Array1OfPnt poles(1, count);
    TColStd_Array1OfReal knots(1, count);
    TColStd_Array1OfInteger multiplicities(1, count);
    for (int i = 1; i <= count; ++i) {
      poles(i) = pointOf(run_[i - 1]);
      knots(i) = i == 1 ? 0 : knots(i - 1) + distance(run_[i - 2], run_[i - 1]);
      multiplicities(i) = i == 1 || i == count ? 2 : 1;
    }
    addEdge(new Geom_BSplineCurve(poles, knots, multiplicities, 1), knots(count), Vec3(run_.back()));
  }

  BRep_Builder builder_;
  toolpath::SetupFrame frame_;
  double deviation_;
  toolpath::Polyline run_;  // lines that are not yet an edge
  TopoDS_Wire wire_;
  TopoDS_Vertex vertex_;
};

std::vector<Pass> cutsOf(const ToolPath& path) {
  std::vector<Pass> cuts;
  Vec3 at = toolpath::vecOf(path.start);
  bool cutting = false;
  for (const Move& move : path.moves) {
    if (move.kind == MoveKind::cut && !cutting) cuts.push_back({at});
    cutting = move.kind == MoveKind::cut;
    if (cutting) cuts.back().segments.push_back(toolpath::segmentOf(move));
    at = toolpath::vecOf(move.to);
  }
  return cuts;
}

}  // namespace

TopoDS_Compound curvesOf(const ToolPath& path) {
  std::vector<TopoDS_Wire> curves;
  for (const Pass& cut : cutsOf(path)) {
    WireMaker maker(path, cut.start);
    for (const Segment& segment : cut.segments) maker.add(segment);
    if (const TopoDS_Wire wire = maker.wire(); !wire.IsNull()) curves.push_back(wire);
  }
  return compoundOf(curves);
}

}  // namespace scallop
