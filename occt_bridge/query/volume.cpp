#include "occt_bridge/query/volume.h"

#include <BRepAdaptor_Curve2d.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRep_Tool.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <array>
#include <deque>

#include "core/geometry/indices.h"
#include "core/geometry/parallel.h"
#include "core/geometry/vec.h"

namespace scallop {
namespace {

struct Effort {
  double precision;   // of the cube on the shape's size, for each stretch of an edge
  bool followsKnots;  // of the edges
};
constexpr Effort kExact{1e-10, true}, kRough{1e-8, false};
constexpr int kMaxHalvings = 7;
// A whole turn of a circle then takes eight pieces.
constexpr int kLeastPieces = 8;

template <class Function>
double gauss(double from, double to, Function function) {
  constexpr std::array<double, 2> kNodes{0.5384693101056831, 0.9061798459386640};
  constexpr std::array<double, 2> kWeights{0.4786286704993665, 0.2369268850561891};
  const double middle = (from + to) / 2, half = (to - from) / 2;
  double sum = 128.0 / 225 * function(middle);
  for (const int i : {0, 1})
    sum += kWeights[i] * (function(middle - half * kNodes[i]) + function(middle + half * kNodes[i]));
  return sum * half;
}

// The volume of the cone from an apex to one face. By Green's theorem it is an integral along the edges of an
// integral across the face. Both keep to the knot spans, which OCCT's own integrators do not on swept surfaces.
class ConeVolume {
 public:
  ConeVolume(const TopoDS_Face& face, const gp_XYZ& apex, double size, const Effort& effort)
      : face_(TopoDS::Face(face.Oriented(TopAbs_FORWARD))),
        surface_(face_),
        apex_(apex),
        tolerance_(effort.precision * std::pow(size, 3)),
        followsKnots_(effort.followsKnots) {
    const std::vector<double> us = spansOf(true), vs = spansOf(false);
    acrossU_ = us.size() <= vs.size();
    spans_ = acrossU_ ? us : vs;
    if (surface_.GetType() >= GeomAbs_BSplineSurface)
      for (size_t i = 1; i < spans_.size(); ++i) surfaceOfSpan_.emplace_back(face_, false);
  }

  double value() const {
    double sum = 0;
    for (TopExp_Explorer edge(face_, TopAbs_EDGE); edge.More(); edge.Next()) {
      const TopAbs_Orientation way = edge.Current().Orientation();
      if (way != TopAbs_FORWARD && way != TopAbs_REVERSED) continue;
      const BRepAdaptor_Curve2d pcurve(TopoDS::Edge(edge.Current()), face_);
      const GeomAbs_Shape smoothness = followsKnots_ ? GeomAbs_CN : GeomAbs_C0;
      TColStd_Array1OfReal ends(1, pcurve.NbIntervals(smoothness) + 1);
      pcurve.Intervals(ends, smoothness);
      const int pieces = (kLeastPieces / (followsKnots_ ? 2 : 4) + ends.Size() - 2) / (ends.Size() - 1);
      for (int i = 1; i < ends.Size(); ++i)
        for (int k = 0; k < pieces; ++k) {
          const double from = lerp(ends(i), ends(i + 1), 1.0 * k / pieces),
                       to = lerp(ends(i), ends(i + 1), (k + 1.0) / pieces);
          sum += (way == TopAbs_FORWARD ? 1 : -1) * refined(pcurve, from, to, along(pcurve, from, to), 0);
        }
    }
    return sum;
  }

 private:
  std::vector<double> spansOf(bool u) const {
    TColStd_Array1OfReal ends(1, (u ? surface_.NbUIntervals(GeomAbs_CN) : surface_.NbVIntervals(GeomAbs_CN)) + 1);
    u ? surface_.UIntervals(ends, GeomAbs_CN) : surface_.VIntervals(ends, GeomAbs_CN);
    const GeomAbs_SurfaceType type = surface_.GetType();
    const bool straight =
        type == GeomAbs_Plane ||
        (!u && (type == GeomAbs_Cylinder || type == GeomAbs_Cone || type == GeomAbs_SurfaceOfExtrusion));
    const int pieces = straight ? 1 : (kLeastPieces + ends.Size() - 2) / (ends.Size() - 1);
    std::vector<double> spans{ends.First()};
    for (int i = 1; i < ends.Size(); ++i)
      for (int k = 1; k <= pieces; ++k) spans.push_back(lerp(ends(i), ends(i + 1), 1.0 * k / pieces));
    return spans;
  }

  double across(const gp_Pnt2d& to) const {
    const auto within = [&](int span, double end) {
      const BRepAdaptor_Surface& surface = surfaceOfSpan_.empty() ? surface_ : surfaceOfSpan_[span];
      return gauss(spans_[span], end, [&](double s) {
        gp_Pnt point;
        gp_Vec du, dv;
        surface.D1(acrossU_ ? s : to.X(), acrossU_ ? to.Y() : s, point, du, dv);
        return (point.XYZ() - apex_).Dot((du ^ dv).XYZ()) / 3;
      });
    };
    const double end = acrossU_ ? to.X() : to.Y();
    const int last = intervalOf(spans_, end);
    double sum = within(last, end);
    for (int i = 0; i < last; ++i) sum += within(i, spans_[i + 1]);
    return sum;
  }

  double along(const BRepAdaptor_Curve2d& pcurve, double from, double to) const {
    return gauss(from, to, [&](double s) {
      gp_Pnt2d uv;
      gp_Vec2d rate;
      pcurve.D1(s, uv, rate);
      const double weight = acrossU_ ? rate.Y() : -rate.X();
      return weight == 0 ? 0 : weight * across(uv);
    });
  }

  double refined(const BRepAdaptor_Curve2d& pcurve, double from, double to, double whole, int depth) const {
    const double middle = (from + to) / 2, first = along(pcurve, from, middle), second = along(pcurve, middle, to);
    if (depth == kMaxHalvings || std::abs(first + second - whole) <= tolerance_) return first + second;
    return refined(pcurve, from, middle, first, depth + 1) + refined(pcurve, middle, to, second, depth + 1);
  }

  TopoDS_Face face_;
  BRepAdaptor_Surface surface_;
  gp_XYZ apex_;
  double tolerance_;
  bool followsKnots_, acrossU_ = true;
  std::vector<double> spans_;
  // An adaptor remembers one patch of a spline, and working out another costs as much as dozens of points.
  std::deque<BRepAdaptor_Surface> surfaceOfSpan_;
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
  const gp_XYZ apex(box.centre().x, box.centre().y, box.centre().z);
  std::vector<double> volumes(faces.size());
  forEachIndex(countOf(faces), [&](int f) {
    volumes[f] = ConeVolume(faces[f], apex, norm(box.size()), effort).value() *
                 (faces[f].Orientation() == TopAbs_REVERSED ? -1 : 1);
  });
  return std::accumulate(volumes.begin(), volumes.end(), 0.0);
}

}  // namespace

double enclosedVolume(const TopoDS_Shape& shape) { return volumeOf(shape, kExact); }

double roughVolume(const TopoDS_Shape& shape) { return volumeOf(shape, kRough); }

}  // namespace scallop
