#include "occt_bridge/machining/face_patches.h"

#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <Geom2dAdaptor_Curve.hxx>
#include <Precision.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include <map>

#include "core/support/indices.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/import_geometry.h"

namespace scallop::machining {
namespace {

// For the profile of a swept surface, which is fitted anew.
constexpr double kSurfaceTolerance = 1e-5;
constexpr int kLeastRimPieces = 8;
constexpr int kMostRimHalvings = 10;
constexpr int kBendSamples = 7;

struct ImportedRim {
  Track track;
  int edge = 0;
  std::array<Vec3, kBendSamples> normals;  // at even steps of the edge's own parameter
};

struct ImportedFace {
  SurfacePtr surface;
  double sense = 1;
  std::vector<ImportedRim> rims;
};

class FaceImporter {
 public:
  FaceImporter(const TopoDS_Face& face, double deviation, double normalDeviation)
      : face_(TopoDS::Face(face.Oriented(TopAbs_FORWARD))), deviation_(deviation), normalDeviation_(normalDeviation) {
    BRepTools::UVBounds(face_, used_.low.x, used_.high.x, used_.low.y, used_.high.y);
    if (!(norm(used_.size()) < Precision::Infinite() / 2))
      throw FailureError(FailureCode::invalidArgument, "a face has no bounds");
    imported_ = importSurface(BRep_Tool::Surface(face_), used_, kSurfaceTolerance);
    sense_ = face.Orientation() == TopAbs_REVERSED ? -imported_.sense : imported_.sense;
  }

  ImportedFace run(const TopTools_IndexedMapOfShape& edges) const {
    ImportedFace face{imported_.surface, sense_, {}};
    for (TopExp_Explorer explorer(face_, TopAbs_EDGE); explorer.More(); explorer.Next()) {
      const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
      if (edge.Orientation() != TopAbs_FORWARD && edge.Orientation() != TopAbs_REVERSED) continue;
      face.rims.push_back(rimOf(edge));
      face.rims.back().edge = edges.FindIndex(edge);
    }
    if (face.rims.empty()) {
      Track outline;
      for (const Vec2 corner : {used_.at(0, 0), used_.at(1, 0), used_.at(1, 1), used_.at(0, 1), used_.at(0, 0)}) {
        outline.push_back(imported_.uvOf({corner.x, corner.y}));
      }
      face.rims.push_back({outline, 0, {}});
    }
    if (imported_.scale.x * imported_.scale.y < 0) {
      for (ImportedRim& rim : face.rims) std::reverse(rim.track.begin(), rim.track.end());
    }
    return face;
  }

 private:
  ImportedRim rimOf(const TopoDS_Edge& edge) const {
    double first = 0, last = 0;
    const Handle(Geom2d_Curve) source = BRep_Tool::CurveOnSurface(edge, face_, first, last);
    if (source.IsNull()) throw FailureError(FailureCode::geometryFailed, "an edge has no curve on its face");
    const Geom2dAdaptor_Curve curve(source);
    const bool straight = curve.GetType() == GeomAbs_Line;
    const int pieces =
        straight ? 1 : std::max(kLeastRimPieces, curve.GetType() == GeomAbs_BSplineCurve ? curve.NbKnots() : 0);
    ImportedRim rim{{imported_.uvOf(curve.Value(first))}, 0, {}};
    for (int i = 0; i < pieces; ++i) {
      extend(rim.track, curve, lerp(first, last, 1.0 * i / pieces), lerp(first, last, (i + 1.0) / pieces),
             straight ? 0 : kMostRimHalvings);
    }
    if (edge.Orientation() == TopAbs_REVERSED) std::reverse(rim.track.begin(), rim.track.end());
    for (int i = 0; i < kBendSamples; ++i) {
      const Vec2 uv = imported_.uvOf(curve.Value(lerp(first, last, (i + 0.5) / kBendSamples)));
      rim.normals[i] = imported_.surface->at(uv).normal * sense_;
    }
    return rim;
  }

  void extend(Track& track, const Geom2dAdaptor_Curve& curve, double from, double to, int halvingsLeft) const {
    const Vec2 start = track.back(), end = imported_.uvOf(curve.Value(to));
    if (halvingsLeft > 0 && strays(start, imported_.uvOf(curve.Value((from + to) / 2)), end)) {
      extend(track, curve, from, (from + to) / 2, halvingsLeft - 1);
      extend(track, curve, (from + to) / 2, to, halvingsLeft - 1);
    } else {
      track.push_back(end);
    }
  }

  bool strays(Vec2 start, Vec2 middle, Vec2 end) const {
    const double share = shareAlong(lifted(middle), lifted(start), lifted(end));
    const SurfacePoint onEdge = imported_.surface->at(middle), onChord = imported_.surface->at(lerp(start, end, share));
    return distance(onEdge.point, onChord.point) > deviation_ ||
           distance(onEdge.normal, onChord.normal) > normalDeviation_;
  }

  TopoDS_Face face_;
  double deviation_, normalDeviation_;
  Box2 used_;
  ImportedSurface imported_;
  double sense_ = 1;
};

bool hasArea(const ImportedFace& face) {
  Box2 box;
  for (const ImportedRim& rim : face.rims) {
    for (const Vec2& uv : rim.track) box.add(uv);
  }
  return std::min(box.size().x, box.size().y) > Precision::PConfusion();
}

// For each edge, the patches and rims that use it.
using EdgeUses = std::map<int, std::vector<std::pair<int, const ImportedRim*>>>;

Rim connected(const ImportedRim& own, const EdgeUses& uses) {
  Rim rim{own.track};
  const auto& users = uses.at(own.edge);
  if (own.edge == 0 || users.size() != 2) return rim;
  const auto& [neighbour, other] = users[users[0].second == &own ? 1 : 0];
  rim.neighbour = neighbour;
  rim.bend = 0;
  for (int i = 0; i < kBendSamples; ++i) rim.bend = std::max(rim.bend, angleBetween(own.normals[i], other->normals[i]));
  return rim;
}

}  // namespace

FacePatches patchesOf(const TopoDS_Shape& shape, const std::vector<int>& numbers, double deviation,
                      double normalDeviation, const Progress& progress) {
  const TopTools_IndexedMapOfShape faces = query::subShapes(shape, TopAbs_FACE);
  const TopTools_IndexedMapOfShape edges = query::subShapes(shape, TopAbs_EDGE);
  TopTools_IndexedMapOfShape facesOfSolids;
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
    TopExp::MapShapes(solid.Current(), TopAbs_FACE, facesOfSolids);
  }

  std::vector<ImportedFace> imported(numbers.size());
  std::vector<std::optional<Failure>> failures(numbers.size());
  progress.forEachIndex(countOf(numbers), [&](int i) {
    failures[i] = failureOf(
        [&] { imported[i] = FaceImporter(TopoDS::Face(faces(numbers[i])), deviation, normalDeviation).run(edges); },
        FailureCode::geometryFailed, "a face cannot be read");
  });

  FacePatches result;
  std::vector<const ImportedFace*> kept;
  EdgeUses uses;
  for (int i = 0; i < countOf(numbers); ++i) {
    if (const std::optional<Failure>& failure = failures[i])
      throw FailureError({failure->code, failure->message, {numbers[i]}, {}});
    if (!hasArea(imported[i])) continue;
    for (const ImportedRim& rim : imported[i].rims) uses[rim.edge].emplace_back(countOf(kept), &rim);
    kept.push_back(&imported[i]);
    result.numbers.push_back(numbers[i]);
    result.onSolid.push_back(facesOfSolids.Contains(faces(numbers[i])));
  }
  for (const ImportedFace* face : kept) {
    std::vector<Rim> rims;
    rims.reserve(face->rims.size());
    for (const ImportedRim& rim : face->rims) rims.push_back(connected(rim, uses));
    result.patches.emplace_back(face->surface, face->sense, std::move(rims));
  }
  return result;
}

}  // namespace scallop::machining
