#include "occt_bridge/query/validity.h"

#include <BRepCheck_Analyzer.hxx>
#include <BRepCheck_ListOfStatus.hxx>
#include <BRepCheck_Shell.hxx>
#include <BRepCheck_Solid.hxx>
#include <BRepCheck_Wire.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_Curve.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <optional>

#include "core/geometry/box_tree.h"
#include "core/geometry/segments.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/vectors.h"

namespace scallop {
namespace {

constexpr int kHolesAtOnce = 24;
constexpr int kPointsOnEdge = 64;

bool isBad(const BRepCheck_ListOfStatus& statuses) {
  return std::any_of(statuses.begin(), statuses.end(),
                     [](BRepCheck_Status status) { return status != BRepCheck_NoError; });
}

// BRepCheck compares every hole of a face with every other. Holes whose boxes are apart can neither cross nor
// nest, so a face with many is checked as several, each with the outer wire and whole clusters of holes.
std::vector<TopoDS_Face> standInsFor(const TopoDS_Face& face) {
  if (face.NbChildren() <= 2 * kHolesAtOnce) return {face};
  const TopoDS_Face forward = TopoDS::Face(face.Oriented(TopAbs_FORWARD));
  std::vector<TopoDS_Shape> wires;
  std::vector<Box3> boxes;
  for (TopExp_Explorer wire(forward, TopAbs_WIRE); wire.More(); wire.Next()) {
    Box2 box;
    BRepTools::UVBounds(forward, TopoDS::Wire(wire.Current()), box.low.x, box.high.x, box.low.y, box.high.y);
    wires.push_back(wire.Current());
    boxes.push_back(lifted(box).grown(1e-3 * norm(box.size())));
  }
  const auto outer = std::max_element(boxes.begin(), boxes.end(),
                                      [](const Box3& a, const Box3& b) { return norm(a.size()) < norm(b.size()); }) -
                     boxes.begin();
  boxes[outer] = {};
  const BoxTree tree(boxes);
  Groups clusters(countOf(wires));
  for (int i = 0; i < countOf(wires); ++i) tree.each(boxes[i], [&](int j) { clusters.join(i, j); });

  std::vector<TopoDS_Face> standIns;
  std::vector<int> standInOf(wires.size());
  for (int i = 0; i < countOf(wires); ++i) {
    if (i == outer) continue;
    if (clusters.of(i) == i && (standIns.empty() || standIns.back().NbChildren() > kHolesAtOnce)) {
      standIns.push_back(TopoDS::Face(forward.EmptyCopied()));
      BRep_Builder().Add(standIns.back(), wires[outer]);
    }
    standInOf[i] = clusters.of(i) == i ? countOf(standIns) - 1 : standInOf[clusters.of(i)];
    BRep_Builder().Add(standIns[standInOf[i]], wires[i]);
  }
  return standIns;
}

bool isFaultyIn(const BRepCheck_Analyzer& analyzer, const TopoDS_Shape& part, const TopoDS_Shape& face) {
  const Handle(BRepCheck_Result)& result = analyzer.Result(part);
  if (result.IsNull()) return false;
  if (isBad(result->Status())) return true;
  for (result->InitContextIterator(); result->MoreShapeInContext(); result->NextShapeInContext())
    if (result->ContextualShape().IsSame(face) && isBad(result->StatusOnShape())) return true;
  return false;
}

std::vector<Vec3> pointsAlong(const TopoDS_Shape& shape) {
  std::vector<Vec3> points;
  for (TopExp_Explorer edge(shape, TopAbs_EDGE); edge.More(); edge.Next()) {
    double first = 0, last = 0;
    const Handle(Geom_Curve) curve = BRep_Tool::Curve(TopoDS::Edge(edge.Current()), first, last);
    for (int i = 0; !curve.IsNull() && i <= kPointsOnEdge; ++i)
      points.push_back(vecOf(curve->Value(lerp(first, last, 1.0 * i / kPointsOnEdge)).XYZ()));
  }
  return points;
}

// Where the two edges that BRepCheck blames come closest. Of two vertices that they share, the sharper corner counts.
std::optional<Vec3> crossingOf(const TopoDS_Wire& wire, const TopoDS_Face& face) {
  TopoDS_Edge one, other;
  if (BRepCheck_Wire(wire).SelfIntersect(face, one, other) == BRepCheck_NoError || one.IsNull()) return std::nullopt;
  if (other.IsNull()) return somePointOf(one);
  const std::vector<Vec3> as = pointsAlong(one), bs = pointsAlong(other);
  const auto gapAt = [&](int i) {
    double gap = kInfinity;
    for (int j = 1; j < countOf(bs); ++j) gap = std::min(gap, distanceToSegment(as[i], bs[j - 1], bs[j]));
    return gap;
  };
  std::optional<Vec3> closest;
  double least = kInfinity;
  for (int i = 1; i + 1 < countOf(as); ++i) {
    if (gapAt(i) >= least) continue;
    least = gapAt(i);
    closest = i == 1 ? as.front() : i + 2 == countOf(as) ? as.back() : as[i];
  }
  return closest;
}

// BRepCheck says that two wires of a face cross, but not where.
std::optional<Vec3> closestApproachOfWires(const TopoDS_Shape& face) {
  struct Chord {
    int wire;
    Vec3 from, to;
  };
  std::vector<Chord> chords;
  std::vector<Box3> boxes;
  int wires = 0;
  for (TopExp_Explorer wire(face, TopAbs_WIRE); wire.More(); wire.Next(), ++wires) {
    for (TopExp_Explorer edge(wire.Current(), TopAbs_EDGE); edge.More(); edge.Next()) {
      const std::vector<Vec3> points = pointsAlong(edge.Current());
      for (int i = 1; i < countOf(points); ++i) {
        chords.push_back({wires, points[i - 1], points[i]});
        boxes.push_back(Box3::spanning(points[i - 1], points[i]));
      }
    }
  }
  const BoxTree tree(boxes);
  std::optional<Vec3> closest;
  double least = kInfinity;
  for (int i = 0; i < countOf(chords) && wires > 1; ++i) {
    const Chord& own = chords[i];
    const auto isNear = [&](const Box3& box) { return box.overlaps(boxes[i].grown(least)); };
    tree.anyWhere(isNear, [&](int j) {
      const Chord& other = chords[j];
      if (other.wire == own.wire) return false;
      const auto [along, alongOther] = nearestShares(own.from, own.to, other.from, other.to);
      const Vec3 p = lerp(own.from, own.to, along);
      if (const double gap = distance(p, lerp(other.from, other.to, alongOther)); gap < least) least = gap, closest = p;
      return false;
    });
  }
  return closest;
}

Vec3 faultyPointOf(const BRepCheck_Analyzer& analyzer, const TopoDS_Shape& face) {
  for (const TopAbs_ShapeEnum type : {TopAbs_VERTEX, TopAbs_EDGE, TopAbs_WIRE})
    for (TopExp_Explorer part(face, type); part.More(); part.Next())
      if (isFaultyIn(analyzer, part.Current(), face)) {
        const std::optional<Vec3> crossing =
            type == TopAbs_WIRE ? crossingOf(TopoDS::Wire(part.Current()), TopoDS::Face(face)) : std::nullopt;
        return crossing.value_or(somePointOf(part.Current()));
      }
  const BRepCheck_ListOfStatus& statuses = analyzer.Result(face)->Status();
  const bool wiresCross = std::find(statuses.begin(), statuses.end(), BRepCheck_IntersectingWires) != statuses.end();
  return (wiresCross ? closestApproachOfWires(face) : std::nullopt).value_or(somePointOf(face));
}

bool shellsAreSound(const TopoDS_Shape& shape) {
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    for (TopExp_Explorer shell(solid.Current(), TopAbs_SHELL); shell.More(); shell.Next()) {
      BRepCheck_Shell check(TopoDS::Shell(shell.Current()));
      if (isBad(check.Status()) || check.Closed() != BRepCheck_NoError || check.Orientation() != BRepCheck_NoError)
        return false;
    }
    if (isBad(BRepCheck_Solid(TopoDS::Solid(solid.Current())).Status())) return false;
  }
  return true;
}

}  // namespace

Vec3 somePointOf(const TopoDS_Shape& shape) {
  const TopExp_Explorer vertex(shape, TopAbs_VERTEX);
  return vertex.More() ? vecOf(BRep_Tool::Pnt(TopoDS::Vertex(vertex.Current())).XYZ()) : Vec3();
}

std::vector<Vec3> verticesLooserThan(const TopoDS_Shape& shape, double tolerance) {
  const TopTools_IndexedMapOfShape vertices = query::subShapes(shape, TopAbs_VERTEX);
  std::vector<Vec3> points;
  for (int v = 1; v <= vertices.Extent(); ++v) {
    if (!(BRep_Tool::Tolerance(TopoDS::Vertex(vertices(v))) <= tolerance)) points.push_back(somePointOf(vertices(v)));
  }
  return points;
}

std::vector<Flaw> flawsOfFaces(const std::vector<TopoDS_Face>& faces) {
  std::vector<std::pair<TopoDS_Face, TopoDS_Face>> standIns;
  for (const TopoDS_Face& face : faces)
    for (const TopoDS_Face& standIn : standInsFor(face)) standIns.emplace_back(standIn, face);
  std::vector<std::optional<Vec3>> places(standIns.size());
  // In its own parallel mode, one analyzer shares what it knows of an edge between the threads of two faces.
  forEachIndex(countOf(standIns), [&](int i) {
    const BRepCheck_Analyzer analyzer(standIns[i].first);
    if (!analyzer.IsValid()) places[i] = faultyPointOf(analyzer, standIns[i].first);
  });
  std::vector<Flaw> flaws;
  for (int i = 0; i < countOf(standIns); ++i)
    if (const std::optional<Vec3>& place = places[i]) flaws.push_back({standIns[i].second, *place});
  return flaws;
}

std::vector<Flaw> flawsOf(const TopoDS_Shape& shape) { return flawsOf(shape, query::facesOf(shape)); }

std::vector<Flaw> flawsOf(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces) {
  std::vector<Flaw> flaws;
  bool isSound = false;
  // Faulty faces may make the test of the shells throw.
  alongside([&] { flaws = flawsOfFaces(faces); }, [&] { failureOf([&] { isSound = shellsAreSound(shape); }); });
  if (flaws.empty() && !isSound) flaws.push_back({{}, somePointOf(shape)});
  return flaws;
}

bool coverCornerCrossings(const TopoDS_Face& face, double limit) {
  bool widened = false;
  for (TopExp_Explorer wire(face.Oriented(TopAbs_FORWARD), TopAbs_WIRE); wire.More(); wire.Next()) {
    TopoDS_Edge one, other;
    while (BRepCheck_Wire(TopoDS::Wire(wire.Current())).SelfIntersect(face, one, other) != BRepCheck_NoError) {
      if (one.IsNull() || other.IsNull()) return false;
      TopoDS_Vertex tightest;
      for (TopExp_Explorer a(one, TopAbs_VERTEX); a.More(); a.Next())
        for (TopExp_Explorer b(other, TopAbs_VERTEX); b.More(); b.Next()) {
          const TopoDS_Vertex& vertex = TopoDS::Vertex(a.Current());
          if (vertex.IsSame(b.Current()) &&
              (tightest.IsNull() || BRep_Tool::Tolerance(vertex) < BRep_Tool::Tolerance(tightest)))
            tightest = vertex;
        }
      if (tightest.IsNull() || BRep_Tool::Tolerance(tightest) >= limit) return false;
      BRep_Builder().UpdateVertex(tightest, std::clamp(3 * BRep_Tool::Tolerance(tightest), limit / 200, limit));
      widened = true;
    }
  }
  return widened;
}

}  // namespace scallop
