#include "occt_bridge/shelling/import_part.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include "core/shelling/input/apex.h"
#include "core/shelling/input/borders.h"
#include "core/shelling/input/hem.h"
#include "core/shelling/input/seam.h"
#include "core/shelling/numbers/input.h"
#include "core/shelling/shapes/recognition.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/shelling/refusal.h"
#include "occt_bridge/support/import_geometry.h"

namespace scallop {

using namespace shelling::numbers::import_part;

namespace {

using shelling::Border;
using shelling::PartFace;
using shelling::Tolerances;

using Side = std::pair<int, const Border*>;

void followOutline(const Surface& chart, const Curve& pcurve, double from, double to, double tolerance, int depth,
                   Polygon& points) {
  const Vec2 a = points.back(), b = flat(pcurve.point(to));
  bool straight = true;
  for (const double share : kStraightShares) {
    const Vec2 uv = flat(pcurve.point(lerp(from, to, share)));
    const Vec2 onChord = lerp(a, b, shareAlong(lifted(uv), lifted(a), lifted(b)));
    straight = straight && distance(chart.point(uv), chart.point(onChord)) <= tolerance;
  }
  if (straight || depth == kMostHalvings) {
    points.push_back(b);
    return;
  }
  followOutline(chart, pcurve, from, (from + to) / 2, tolerance, depth + 1, points);
  followOutline(chart, pcurve, (from + to) / 2, to, tolerance, depth + 1, points);
}

void recogniseExactSurface(PartFace& face, const Tolerances& tolerances) {
  const Box2 box = Region(face.chart.outlines).box();
  std::vector<SurfacePoint> samples;
  for (int i = 0; i < kSide; ++i)
    for (int j = 0; j < kSide; ++j)
      samples.push_back(face.chart.surface->at(
          box.at((i + kGridInset + kGridShear * j) / kSide, (j + kGridInset + kGridShear * i) / kSide)));
  const std::optional<Analytic> exact = recogniseSurface(samples, tolerances.weld / 2);
  if (!exact) return;
  const SurfacePoint& middle = samples[samples.size() / 2];
  face.surface = std::make_shared<Analytic>(*exact);
  face.sense = dot(exact->project(middle.point, {}).normal, middle.normal) > 0 ? face.chart.sense : -face.chart.sense;
}

class Importer {
 public:
  Importer(const TopoDS_Shape& solid, bool outward, bool mayBeOpen, const Tolerances& tolerances)
      : numbering_(solid),
        outward_(outward),
        mayBeOpen_(mayBeOpen),
        tolerances_(tolerances),
        curves_(numbering_.edges.Extent()),
        borders_(numbering_.faces.Extent()) {}

  ImportedPart run() {
    for (int v = 1; v <= numbering_.vertices.Extent(); ++v)
      result_.part.vertices.push_back({vecOf(BRep_Tool::Pnt(TopoDS::Vertex(numbering_.vertices(v))).XYZ()), {}});
    forEachIndex(countOf(curves_), [&](int e) {
      const TopoDS_Edge& edge = TopoDS::Edge(numbering_.edges(e + 1));
      if (!BRep_Tool::Degenerated(edge))
        curves_[e] = importCurve(BRepAdaptor_Curve(edge), tolerances_.fit * kCurveErrorInFits);
    });
    result_.part.faces.resize(borders_.size());
    forEachIndex(countOf(borders_), [&](int f) { importFace(f); });
    for (int f = 1; f <= countOf(borders_); ++f) result_.faceNumbers.push_back(f);
    linkEdges();
    shelling::turnFlapsOver(result_.part, tolerances_.sideStep);
    return std::move(result_);
  }

 private:
  void importFace(int f) {
    const TopoDS_Face& source = TopoDS::Face(numbering_.faces(f + 1));
    PartFace& face = result_.part.faces[f];
    Box2 used;
    BRepTools::UVBounds(source, used.low.x, used.high.x, used.low.y, used.high.y);
    const ImportedSurface imported = importSurface(BRep_Tool::Surface(source), used, tolerances_.fit);
    face.surface = face.chart.surface = imported.surface;
    face.sense = face.chart.sense = source.Orientation() == TopAbs_REVERSED ? -imported.sense : imported.sense;
    for (TopExp_Explorer wire(source, TopAbs_WIRE); wire.More(); wire.Next()) {
      std::vector<Border> borders;
      for (TopExp_Explorer edge(wire.Current(), TopAbs_EDGE); edge.More(); edge.Next()) {
        if (edge.Current().Orientation() != TopAbs_FORWARD && edge.Current().Orientation() != TopAbs_REVERSED) continue;
        borders.push_back(borderOf(TopoDS::Edge(edge.Current()), f, imported));
      }
      shelling::steadyAtPoles(borders, *face.chart.surface, tolerances_.weld);
      std::vector<Polygon> pieces;
      pieces.reserve(borders.size());
      for (const Border& border : borders) pieces.push_back(outlineOf(border, *face.chart.surface));
      append(borders_[f], borders);
      append(face.chart.outlines, chained(std::move(pieces)));
    }
    if (face.chart.outlines.empty()) throw refusal(FailureCode::invalidSolid, "a face has no edges", {f});
    if (!face.surface->analytic()) recogniseExactSurface(face, tolerances_);
    if (face.surface->analytic()) return;
    const Region region(face.chart.outlines);
    if (const SurfacePtr closed = closedOverKink(face.surface, region.box(), kKinkWidth * tolerances_.scale))
      face.surface = closed;
    if (const SurfacePtr rounded = roundedAtApex(face.surface, region.box(), tolerances_.scale)) face.surface = rounded;
    if (const SurfacePtr mended = hemmed(face.surface, region, shelling::numbers::hem::kReach * tolerances_.scale))
      face.surface = mended;
  }

  Border borderOf(const TopoDS_Edge& edge, int f, const ImportedSurface& imported) const {
    const int number = numbering_.edges.FindIndex(edge);
    Border border{number,
                  curves_[number - 1],
                  {vertexOf(number, false), vertexOf(number, true)},
                  edge.Orientation() == TopAbs_FORWARD,
                  nullptr,
                  0,
                  0};
    const Handle(Geom2d_Curve) source =
        BRep_Tool::CurveOnSurface(edge, TopoDS::Face(numbering_.faces(f + 1)), border.first, border.last);
    if (source.IsNull() || !(border.last > border.first))
      throw refusal(FailureCode::invalidSolid, "an edge has no curve on its face", {f});
    const Geom2dAdaptor_Curve pcurve(source);
    const auto error = [&](const Vec3& a, const Vec3& b) {
      return distance(imported.surface->point(flat(a)), imported.surface->point(flat(b)));
    };
    border.pcurve = fitSpline([&](double s) { return lifted(imported.uvOf(pcurve.Value(s))); }, border.first,
                              border.last, {tolerances_.fit, 1, false, error});
    return border;
  }

  Polygon outlineOf(const Border& border, const Surface& chart) const {
    std::vector<double> steps;
    if (!border.isPole()) {
      steps = flatSteps(*border.curve, border.first, border.last, kChordTurn, chart.analytic() ? 1 : kFreeFormChords);
    } else {
      for (int i = 0; i <= kSpokes; ++i) steps.push_back(lerp(border.first, border.last, 1.0 * i / kSpokes));
    }
    Polygon points{flat(border.pcurve->point(border.first))};
    for (size_t i = 1; i < steps.size(); ++i)
      followOutline(chart, *border.pcurve, steps[i - 1], steps[i], tolerances_.outline, 0, points);
    if (!border.forward) std::reverse(points.begin(), points.end());
    return points;
  }

  int vertexOf(int edge, bool last) const {
    const TopoDS_Edge& own = TopoDS::Edge(numbering_.edges(edge));
    const int vertex = numbering_.vertices.FindIndex(last ? TopExp::LastVertex(own) : TopExp::FirstVertex(own)) - 1;
    if (vertex < 0) throw refusal(FailureCode::invalidSolid, "an edge has no end");
    return vertex;
  }

  void addSpokes(int f, const Border& border) {
    Box2 box;
    for (const Polygon& outline : result_.part.faces[f].chart.outlines)
      for (const Vec2 uv : outline) box.add(uv);
    const Vec2 run = flat(border.pcurve->point(border.last) - border.pcurve->point(border.first));
    const int fixed = std::abs(run.x) / box.size().x > std::abs(run.y) / box.size().y ? 1 : 0;
    for (int i = 0; i <= kSpokes; ++i) {
      const Vec2 uv = flat(border.pcurve->point(lerp(border.first, border.last, 1.0 * i / kSpokes)));
      Vec2 inside = uv;
      inside[fixed] = lerp(uv[fixed], box.centre()[fixed], kSpokeShare);
      result_.part.vertices[border.vertices[0]].spokes.push_back({f, uv, inside});
    }
  }

  void linkEdges() {
    std::vector<std::vector<Side>> sides(curves_.size());
    for (int f = 0; f < countOf(borders_); ++f)
      for (const Border& border : borders_[f]) {
        if (!border.isPole()) {
          sides[border.edge - 1].emplace_back(f, &border);
        } else {
          addSpokes(f, border);
        }
      }
    for (int e = 0; e < countOf(sides); ++e) {
      if (sides[e].empty()) continue;
      sortAround(sides[e], *curves_[e]);
      for (size_t i = 0; i < sides[e].size(); i += 2) addEdge(e, sides[e], i);
    }
    result_.vertexNumbers = shelling::separateFans(result_.part);
    for (int& number : result_.vertexNumbers) number = number < numbering_.vertices.Extent() ? number + 1 : 0;
  }

  // Orders the faces at an edge so that each two in turn have the wall's side of the boundary between them.
  void sortAround(std::vector<Side>& sides, const Curve& curve) const {
    if (sides.size() <= 2) return;
    const double s = (sides.front().second->first + sides.front().second->last) / 2;
    const Frame around = Frame::along({}, curve.tangent(s));
    const auto angleOf = [&](const Side& side) {
      const PartFace& face = result_.part.faces[side.first];
      const Vec2 uv = flat(side.second->pcurve->point(s));
      const SurfacePoint start = face.chart.surface->at(uv);
      const Vec3 along = cross(start.normal * face.chart.sense, around.z) * (side.second->forward ? 1 : -1);
      // Faces that are tangent here part only a little way in.
      const Vec3 ahead = start.point + along * tolerances_.sideStep;
      const Foot foot = face.chart.surface->project(ahead, uv);
      const Vec3 into = ahead - foot.normal * foot.height - start.point;
      return std::atan2(dot(into, around.y), dot(into, around.x));
    };
    std::stable_sort(sides.begin(), sides.end(), [&](const Side& a, const Side& b) { return angleOf(a) < angleOf(b); });
    if (sides.front().second->forward != outward_) std::rotate(sides.begin(), sides.begin() + 1, sides.end());
  }

  void addEdge(int e, const std::vector<Side>& sides, size_t first) {
    const Border& any = *sides[first].second;
    const bool isFree = mayBeOpen_ && sides.size() == 1;
    if (!isFree && (sides.size() % 2 == 1 || any.forward == sides[first + 1].second->forward)) {
      std::vector<int> faces;
      faces.reserve(sides.size());
      for (const Side& side : sides) faces.push_back(side.first);
      throw refusal(
          FailureCode::invalidSolid,
          sides.size() % 2 == 1 ? "the solid is open along an edge" : "two faces disagree on which side is outside",
          faces, curves_[e]->point((any.first + any.last) / 2));
    }
    shelling::PartEdge edge{curves_[e], any.first, any.last, any.vertices, {}, {}};
    const int own = any.forward ? 0 : 1;
    for (const int side : {0, 1}) {
      const auto& [face, border] = sides[side == own || isFree ? first : first + 1];
      edge.faces[side] = face;
      edge.pcurves[side] = border->pcurve;
    }
    if (isFree) edge.apronSide = 1 - own;
    // The joins of a loop that does not close smoothly would run on into their own start.
    if (edge.vertices[0] == edge.vertices[1] && edge.curve->period() == 0) {
      shelling::PartEdge half = edge;
      half.last = edge.first = lerp(edge.first, edge.last, kSplitShare);
      half.vertices[1] = edge.vertices[0] = countOf(result_.part.vertices);
      result_.part.vertices.push_back({edge.curve->point(edge.first), {}});
      result_.part.edges.push_back(std::move(half));
    }
    result_.part.edges.push_back(std::move(edge));
    result_.edgeNumbers.resize(result_.part.edges.size(), e + 1);
  }

  Numbering numbering_;
  bool outward_, mayBeOpen_;
  const Tolerances& tolerances_;
  std::vector<CurvePtr> curves_;
  std::vector<std::vector<Border>> borders_;
  ImportedPart result_;
};

}  // namespace

Numbering::Numbering(const TopoDS_Shape& solid) {
  TopExp::MapShapes(solid, TopAbs_FACE, faces);
  TopExp::MapShapes(solid, TopAbs_EDGE, edges);
  TopExp::MapShapes(solid, TopAbs_VERTEX, vertices);
}

ImportedPart importPart(const TopoDS_Shape& solid, bool outward, const Tolerances& tolerances) {
  return Importer(solid, outward, /*mayBeOpen=*/false, tolerances).run();
}

ImportedPart importOpenPart(const TopoDS_Shape& surface, shelling::Request& request, shelling::Layering layering,
                            const Tolerances& tolerances) {
  ImportedPart imported = Importer(surface, /*outward=*/true, /*mayBeOpen=*/true, tolerances).run();
  shelling::Sources sources = shelling::completeSurface(imported.part, request, layering);
  const auto numbered = [](std::vector<int> originals, const std::vector<int>& numbers) {
    for (int& original : originals) original = numbers[original];
    return originals;
  };
  imported.faceNumbers = numbered(std::move(sources.faces), imported.faceNumbers);
  imported.edgeNumbers = numbered(std::move(sources.edges), imported.edgeNumbers);
  imported.vertexNumbers = numbered(std::move(sources.vertices), imported.vertexNumbers);
  return imported;
}

}  // namespace scallop
