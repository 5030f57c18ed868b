#include "occt_bridge/query/cone_strips.h"

#include <BRepAdaptor_Surface.hxx>

#include <optional>

#include "core/geometry/nurbs_line.h"
#include "core/support/indices.h"
#include "occt_bridge/query/gauss_rule.h"
#include "occt_bridge/support/import_nurbs.h"
#include "occt_bridge/support/span_ends.h"
#include "occt_bridge/support/vectors.h"

namespace scallop::query {
namespace {

using Adaptor = Handle(BRepAdaptor_Surface);

// A whole turn of a circle then takes eight pieces.
constexpr int kLeastPieces = 8;

std::vector<double> spansOf(const BRepAdaptor_Surface& surface, int axis) {
  const std::vector<double> ends = spanEndsOf(surface, axis);
  const GeomAbs_SurfaceType type = surface.GetType();
  const bool straight =
      type == GeomAbs_Plane ||
      (axis == 1 && (type == GeomAbs_Cylinder || type == GeomAbs_Cone || type == GeomAbs_SurfaceOfExtrusion));
  const int pieces = straight ? 1 : (kLeastPieces + countOf(ends) - 2) / (countOf(ends) - 1);
  std::vector<double> spans{ends.front()};
  for (int i = 1; i < countOf(ends); ++i)
    for (int k = 1; k <= pieces; ++k) spans.push_back(lerp(ends[i - 1], ends[i], 1.0 * k / pieces));
  return spans;
}

// Of a surface that u turns, and whose meridian is curved.
std::optional<gp_Ax1> axisOf(const BRepAdaptor_Surface& surface) {
  if (surface.GetType() == GeomAbs_Sphere) return surface.Sphere().Position().Axis();
  if (surface.GetType() == GeomAbs_Torus) return surface.Torus().Axis();
  if (surface.GetType() == GeomAbs_SurfaceOfRevolution) return surface.AxeOfRevolution();
  return std::nullopt;
}

SurfaceJet jetOf(const BRepAdaptor_Surface& surface, Vec2 uv) {
  gp_Pnt point;
  gp_Vec du, dv;
  surface.D1(uv.x, uv.y, point, du, dv);
  return {vecOf(point.XYZ()), vecOf(du.XYZ()), vecOf(dv.XYZ()), {}, {}, {}};
}

double densityOf(const SurfaceJet& jet, const Vec3& apex) { return dot(jet.point - apex, cross(jet.du, jet.dv)) / 3; }

// In closed form: along u, only the normal's part across the axis changes, and it turns with u.
ConeStrips stripsRound(const gp_Ax1& axis, const Adaptor& surface, const Vec3& apex) {
  const Vec3 origin = vecOf(axis.Location().XYZ()), direction = vecOf(axis.Direction().XYZ());
  return {0, [=](Vec2 uv) {
            const SurfaceJet jet = jetOf(*surface, uv);
            const Vec3 arm = jet.point - origin, normal = cross(jet.du, jet.dv);
            const Vec3 up = dot(cross(direction, arm), jet.du) < 0 ? -direction : direction;
            const double turn = uv.x - surface->FirstUParameter();
            const Vec3 normals = up * (dot(normal, up) * turn) + across(normal, up) * std::sin(turn) -
                                 cross(up, normal) * (1 - std::cos(turn));
            return (dot(arm, normal) * turn + dot(origin - apex, normals)) / 3;
          }};
}

ConeStrips stripsOfNurbs(const std::shared_ptr<const Nurbs>& surface, int axis, const std::vector<double>& spans,
                         const Vec3& apex) {
  NurbsLine line(*surface, axis);
  std::vector<NurbsLine::Place> places;
  for (int span = 0; span + 1 < countOf(spans); ++span)
    for (int index = 0; index < kGaussPoints; ++index)
      places.push_back(line.placeOf(gaussPoint(spans[span], spans[span + 1], index)));
  return {axis, [surface, axis, spans, apex, line = std::move(line), places = std::move(places)](Vec2 uv) mutable {
            line.moveTo(uv[1 - axis]);
            const int last = intervalOf(spans, uv[axis]);
            double sum =
                integral(spans[last], uv[axis], [&](double s) { return densityOf(line.at(line.placeOf(s)), apex); });
            for (int span = 0; span < last; ++span)
              sum += gaussSum(spans[span], spans[span + 1],
                              [&](int index) { return densityOf(line.at(places[span * kGaussPoints + index]), apex); });
            return sum;
          }};
}

ConeStrips stripsOfAny(const Adaptor& surface, int axis, const std::vector<double>& spans, const Vec3& apex) {
  // An adaptor remembers one patch of a spline, and working out another costs as much as dozens of points.
  std::vector<Adaptor> surfaceOfSpan{surface};
  while (surfaceOfSpan.size() + 1 < spans.size())
    surfaceOfSpan.emplace_back(new BRepAdaptor_Surface(surface->Face(), false));
  return {axis, [=](Vec2 uv) {
            const int last = intervalOf(spans, uv[axis]);
            double sum = 0;
            for (int span = 0; span <= last; ++span)
              sum += integral(spans[span], span < last ? spans[span + 1] : uv[axis], [&](double s) {
                return densityOf(jetOf(*surfaceOfSpan[span], axis == 0 ? Vec2{s, uv.y} : Vec2{uv.x, s}), apex);
              });
            return sum;
          }};
}

}  // namespace

ConeStrips coneStripsOf(const TopoDS_Face& face, const Vec3& apex) {
  const Adaptor surface = new BRepAdaptor_Surface(face);
  if (const std::optional<gp_Ax1> axis = axisOf(*surface)) return stripsRound(*axis, surface, apex);
  const std::array<std::vector<double>, 2> spans{spansOf(*surface, 0), spansOf(*surface, 1)};
  const int axis = spans[0].size() <= spans[1].size() ? 0 : 1;
  if (surface->GetType() == GeomAbs_BSplineSurface)
    return stripsOfNurbs(nurbsOf(surface->BSpline()), axis, spans[axis], apex);
  return stripsOfAny(surface, axis, spans[axis], apex);
}

}  // namespace scallop::query
