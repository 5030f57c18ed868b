#include "occt_bridge/query/volume.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>

#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/query/cone_strips.h"
#include "occt_bridge/query/gauss_rule.h"
#include "occt_bridge/support/span_ends.h"

namespace scallop {
namespace {

struct Effort {
  double precision;   // of the cube on the shape's size, for each stretch of an edge
  bool followsKnots;  // of the edges
};
constexpr Effort kExact{1e-10, true}, kRough{1e-8, false};
constexpr int kLeastPieces = 4, kMaxHalvings = 7;  // of an edge
constexpr int kBisections = 40;

// The volume of the cone from an apex to one face. By Green's theorem it is an integral along the edges of an
// integral across the face.
class ConeVolume {
 public:
  ConeVolume(const TopoDS_Face& face, const Vec3& apex, double size, const Effort& effort)
      : face_(TopoDS::Face(face.Oriented(TopAbs_FORWARD))),
        strips_(query::coneStripsOf(face_, apex)),
        tolerance_(effort.precision * std::pow(size, 3)),
        followsKnots_(effort.followsKnots),
        kinks_(followsKnots_ ? kinksOf(BRepAdaptor_Surface(face_), 1 - strips_.axis) : std::vector<double>()) {}

  double value() const {
    double sum = 0;
    for (TopExp_Explorer edge(face_, TopAbs_EDGE); edge.More(); edge.Next()) {
      const TopAbs_Orientation way = edge.Current().Orientation();
      if (way != TopAbs_FORWARD && way != TopAbs_REVERSED) continue;
      const BRepAdaptor_Curve2d pcurve(TopoDS::Edge(edge.Current()), face_);
      const std::vector<double> ends =
          followsKnots_ ? spanEndsOf(pcurve) : std::vector{pcurve.FirstParameter(), pcurve.LastParameter()};
      const int spans = countOf(ends) - 1,
                pieces = ((followsKnots_ ? kLeastPieces : kLeastPieces / 2) + spans - 1) / spans;
      for (int i = 0; i < spans; ++i)
        for (int k = 0; k < pieces; ++k) {
          const double from = lerp(ends[i], ends[i + 1], 1.0 * k / pieces),
                       to = lerp(ends[i], ends[i + 1], (k + 1.0) / pieces);
          sum += (way == TopAbs_FORWARD ? 1 : -1) * betweenKinks(pcurve, from, to);
        }
    }
    return sum;
  }

 private:
  // The integrand jumps where the edge crosses a kink of the surface, and no halving finds that.
  double betweenKinks(const BRepAdaptor_Curve2d& pcurve, double from, double to) const {
    const auto placeAt = [&](double s) { return pcurve.Value(s).Coord(2 - strips_.axis); };
    std::vector<double> cuts{from, to};
    for (const double kink : kinks_) {
      const bool startsBelow = placeAt(from) < kink;
      if (startsBelow == (placeAt(to) < kink)) continue;
      double before = from, after = to;
      for (int round = 0; round < kBisections; ++round)
        ((placeAt((before + after) / 2) < kink) == startsBelow ? before : after) = (before + after) / 2;
      cuts.push_back(before);
    }
    sortUnique(cuts);
    double sum = 0;
    for (int i = 1; i < countOf(cuts); ++i)
      sum += refined(pcurve, cuts[i - 1], cuts[i], along(pcurve, cuts[i - 1], cuts[i]), 0);
    return sum;
  }

  double along(const BRepAdaptor_Curve2d& pcurve, double from, double to) const {
    return query::integral(from, to, [&](double s) {
      gp_Pnt2d uv;
      gp_Vec2d rate;
      pcurve.D1(s, uv, rate);
      const double weight = strips_.axis == 0 ? rate.Y() : -rate.X();
      return weight == 0 ? 0 : weight * strips_.volumeUpTo({uv.X(), uv.Y()});
    });
  }

  double refined(const BRepAdaptor_Curve2d& pcurve, double from, double to, double whole, int depth) const {
    const double middle = (from + to) / 2, first = along(pcurve, from, middle), second = along(pcurve, middle, to);
    if (depth == kMaxHalvings || std::abs(first + second - whole) <= tolerance_) return first + second;
    return refined(pcurve, from, middle, first, depth + 1) + refined(pcurve, middle, to, second, depth + 1);
  }

  TopoDS_Face face_;
  query::ConeStrips strips_;
  double tolerance_;
  bool followsKnots_;
  std::vector<double> kinks_;  // across the strips
};

double volumeOf(const TopoDS_Shape& shape, const Effort& effort) {
  std::vector<TopoDS_Face> faces;
  Box3 box;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next()) {
    faces.push_back(TopoDS::Face(face.Current()));
    const BRepAdaptor_Surface surface(faces.back());
    for (const double share : {0.1, 0.6}) {
      const gp_Pnt p = surface.Value(lerp(surface.FirstUParameter(), surface.LastUParameter(), share),
                                     lerp(surface.FirstVParameter(), surface.LastVParameter(), share));
      box.add(Vec3{p.X(), p.Y(), p.Z()});
    }
  }
  std::vector<double> volumes(faces.size());
  forEachIndex(countOf(faces), [&](int f) {
    volumes[f] = ConeVolume(faces[f], box.centre(), norm(box.size()), effort).value() *
                 (faces[f].Orientation() == TopAbs_REVERSED ? -1 : 1);
  });
  return std::accumulate(volumes.begin(), volumes.end(), 0.0);
}

}  // namespace

double enclosedVolume(const TopoDS_Shape& shape) { return volumeOf(shape, kExact); }

double roughVolume(const TopoDS_Shape& shape) { return volumeOf(shape, kRough); }

}  // namespace scallop
