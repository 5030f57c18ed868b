#include "occt_bridge/planar/import_region.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepLib_FindSurface.hxx>
#include <BRepTools_WireExplorer.hxx>
#include <BRep_Tool.hxx>
#include <ElSLib.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <GeomLib_IsPlanarSurface.hxx>
#include <Geom_Plane.hxx>
#include <ShapeAnalysis_FreeBounds.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_HSequenceOfShape.hxx>
#include <TopTools_SequenceOfShape.hxx>
#include <TopoDS.hxx>

#include "core/machining/voronoi/simplification.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::planar {
namespace {

using voronoi::Area;
using voronoi::Chain;

// Shares of the tolerance.
constexpr double kSamplingShare = 0.3;
constexpr double kFittingShare = 0.6;
constexpr double kGapShare = 0.1;
constexpr double kGreatestSamplingTurn = 0.2;
// As exported files round their numbers.
constexpr double kLeastFlatness = 1e-5;
constexpr double kParallel = 1e-6;
constexpr int kNestingVotes = 9;

[[noreturn]] void refuse(const std::string& message, const std::optional<gp_Pnt>& point = {}) {
  Failure failure{FailureCode::invalidArgument, message, {}, {}};
  if (point) failure.point = {point->X(), point->Y(), point->Z()};
  throw FailureError(failure);
}

double flatnessOf(const TopoDS_Shape& shape) { return std::max(kLeastFlatness, query::greatestTolerance(shape)); }

std::optional<gp_Ax3> planeOf(const TopoDS_Shape& shape) {
  const double flatness = flatnessOf(shape);
  std::optional<gp_Pln> plane;
  gp_Dir normal;
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const GeomLib_IsPlanarSurface test(BRep_Tool::Surface(TopoDS::Face(faces.Current())), flatness);
    if (!test.IsPlanar()) return {};
    const gp_Ax3 own = test.Plan().Position();
    if (!plane) {
      plane = test.Plan();
      normal = own.XDirection() ^ own.YDirection();
      if (faces.Current().Orientation() == TopAbs_REVERSED) normal.Reverse();
    }
    if (!own.Direction().IsParallel(normal, kParallel) || plane->Distance(own.Location()) > flatness) return {};
  }
  if (!plane) {
    const BRepLib_FindSurface search(shape, flatness, /*OnlyPlane=*/true);
    if (!search.Found()) return {};
    plane = Handle(Geom_Plane)::DownCast(search.Surface())->Pln().Transformed(search.Location());
    normal = plane->Axis().Direction();
    if (normal.Z() < 0) normal.Reverse();
  }
  // The origin's foot, so that a region in the XY plane keeps its coordinates.
  return gp_Ax3(normal.XYZ() * normal.XYZ().Dot(plane->Location().XYZ()), normal);
}

class LoopReader {
 public:
  LoopReader(const gp_Ax3& plane, double flatness, double tolerance)
      : plane_(plane), flatness_(flatness), tolerance_(tolerance) {}

  // Anticlockwise.
  Chain loopOf(const TopoDS_Wire& wire) const {
    Chain loop;
    for (BRepTools_WireExplorer edges(wire); edges.More(); edges.Next()) {
      if (BRep_Tool::Degenerated(edges.Current())) continue;
      Chain spans = spansOf(BRepAdaptor_Curve(edges.Current()));
      if (edges.Current().Orientation() == TopAbs_REVERSED) spans = voronoi::reversed(spans);
      if (!loop.empty()) bridge(loop, spans.front().from);
      loop.insert(loop.end(), spans.begin(), spans.end());
    }
    if (loop.empty()) return loop;
    bridge(loop, loop.front().from);
    if (voronoi::signedArea(loop) < 0) loop = voronoi::reversed(loop);
    requireSimple(loop);
    return loop;
  }

 private:
  Vec2 flatten(const gp_Pnt& p) const {
    Vec2 flat;
    ElSLib::PlaneParameters(plane_, p, flat.x, flat.y);
    return flat;
  }

  gp_Pnt pointOf(Vec2 p) const { return ElSLib::PlaneValue(p.x, p.y, plane_); }

  // In the direction of the curve.
  Chain spansOf(const BRepAdaptor_Curve& curve) const {
    const double first = curve.FirstParameter(), last = curve.LastParameter();
    if (Precision::IsInfinite(first) || Precision::IsInfinite(last)) refuse("an edge is endless");
    const Vec2 from = flatten(curve.Value(first)), to = flatten(curve.Value(last));
    if (curve.GetType() == GeomAbs_Line) return {{from, to}};
    if (curve.GetType() == GeomAbs_Circle) {
      const double sense = curve.Circle().Axis().Direction().Dot(plane_.Direction()) > 0 ? 1 : -1;
      return {{from, to, flatten(curve.Circle().Location()), sense * (last - first)}};
    }
    const GCPnts_TangentialDeflection samples(curve, kGreatestSamplingTurn, kSamplingShare * tolerance_);
    toolpath::Polyline points;
    for (int i = 1; i <= samples.NbPoints(); ++i) points.push_back(lifted(flatten(samples.Value(i))));
    return voronoi::fitted(points, kFittingShare * tolerance_);
  }

  // Edges may miss each other by the tolerance of their vertex.
  void bridge(Chain& loop, Vec2 next) const {
    const double gap = distance(loop.back().to, next);
    if (gap > 2 * flatness_ + tolerance_) refuse("a wire is not closed", pointOf(loop.back().to));
    if (gap > kGapShare * tolerance_) loop.push_back({loop.back().to, next});
  }

  void requireSimple(const Chain& loop) const {
    double enclosed = 0;
    for (const Polygon& polygon : voronoi::untangled({loop}, tolerance_)) enclosed += signedArea(polygon);
    if (std::abs(enclosed - voronoi::signedArea(loop)) > voronoi::lengthOf(loop) * (tolerance_ + flatness_)) {
      refuse("a wire crosses itself", pointOf(loop.front().from));
    }
  }

  gp_Ax3 plane_;
  double flatness_, tolerance_;
};

// Loops may touch, so one point cannot tell.
bool liesIn(const Chain& loop, const Region& region) {
  int outside = 0;
  for (int i = 0; i < kNestingVotes; ++i) {
    const double place = (i + 0.5) * static_cast<double>(loop.size()) / kNestingVotes;
    if (!region.contains(loop[static_cast<size_t>(place)].at(place - std::floor(place)))) ++outside;
  }
  return outside <= 1;
}

// Turns each loop that lies in an odd number of others.
void nest(Area& loops, double tolerance) {
  std::vector<Region> regions;
  for (const Chain& loop : loops) regions.emplace_back(std::vector<Polygon>{voronoi::pointsOf(loop, tolerance)});
  for (size_t i = 0; i < loops.size(); ++i) {
    bool isHole = false;
    for (size_t k = 0; k < i; ++k) isHole = isHole != liesIn(loops[i], regions[k]);
    if (isHole) loops[i] = voronoi::reversed(loops[i]);
  }
}

// The largest first.
Area loopsOf(const TopTools_SequenceOfShape& wires, const LoopReader& reader) {
  Area loops;
  for (const TopoDS_Shape& wire : wires) {
    if (Chain loop = reader.loopOf(TopoDS::Wire(wire)); !loop.empty()) loops.push_back(std::move(loop));
  }
  std::stable_sort(loops.begin(), loops.end(),
                   [](const Chain& a, const Chain& b) { return voronoi::signedArea(a) > voronoi::signedArea(b); });
  return loops;
}

// Files hold wires as loose edges. Joining them changes their vertices, so it is done on a copy.
TopTools_SequenceOfShape wiresIn(const TopoDS_Shape& shape, double gap) {
  TopTools_SequenceOfShape wires;
  for (TopExp_Explorer each(shape, TopAbs_WIRE); each.More(); each.Next()) wires.Append(each.Current());
  Handle(TopTools_HSequenceOfShape) edges = new TopTools_HSequenceOfShape, joined;
  for (TopExp_Explorer each(shape, TopAbs_EDGE, TopAbs_WIRE); each.More(); each.Next()) {
    edges->Append(BRepBuilderAPI_Copy(each.Current()).Shape());
  }
  if (edges->IsEmpty()) return wires;
  ShapeAnalysis_FreeBounds::ConnectEdgesToWires(edges, gap, /*shared=*/false, joined);
  wires.Append(joined->ChangeSequence());
  return wires;
}

}  // namespace

bool isWireOrFlat(const TopoDS_Shape& shape) {
  if (shape.IsNull() || query::count(shape, TopAbs_EDGE) == 0 || query::count(shape, TopAbs_SOLID) > 0) return false;
  return query::count(shape, TopAbs_FACE) == 0 || planeOf(shape);
}

FlatRegion regionOf(const TopoDS_Shape& shape, double tolerance) {
  if (shape.IsNull() || query::count(shape, TopAbs_EDGE) == 0) refuse("the shape has no face or wire");
  const std::optional<gp_Ax3> plane = planeOf(shape);
  if (!plane) refuse("the faces or wires must lie in one plane, and bound a region of it");
  const double flatness = flatnessOf(shape);
  const LoopReader reader(*plane, flatness, tolerance);

  FlatRegion region{*plane, {}};
  if (query::count(shape, TopAbs_FACE) == 0) {
    region.area = loopsOf(wiresIn(shape, flatness + tolerance), reader);
    nest(region.area, tolerance);
  }
  for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
    const Area loops = loopsOf(wiresIn(faces.Current(), flatness), reader);
    for (size_t i = 0; i < loops.size(); ++i) region.area.push_back(i == 0 ? loops[i] : voronoi::reversed(loops[i]));
  }
  if (voronoi::signedArea(region.area) <= tolerance * tolerance) refuse("the faces or wires bound no area");
  return region;
}

}  // namespace scallop::planar
