#include "occt_bridge/shelling/export_geometry.h"

#include <Geom2d_BSplineCurve.hxx>
#include <Geom2d_Line.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Ellipse.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array2OfPnt.hxx>

#include "core/geometry/analytic.h"
#include "core/geometry/nurbs.h"
#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"
#include "occt_bridge/support/import_geometry.h"

namespace scallop {
namespace {

struct Knots {
  explicit Knots(const std::vector<double>& repeated) {
    std::vector<double> distinct = repeated;
    sortUnique(distinct);
    values.Resize(1, countOf(distinct), false);
    multiplicities.Resize(1, countOf(distinct), false);
    for (int i = 0; i < countOf(distinct); ++i) {
      const auto [from, to] = std::equal_range(repeated.begin(), repeated.end(), distinct[i]);
      values(i + 1) = distinct[i];
      multiplicities(i + 1) = static_cast<int>(to - from);
    }
  }

  TColStd_Array1OfReal values;
  TColStd_Array1OfInteger multiplicities;
};

// A cubic B-spline with double knots is the same thing as points with derivatives.
template <class BSpline, class Point, class MakePoint>
opencascade::handle<BSpline> cubicOf(const Spline& spline, double first, double last, MakePoint pointOf) {
  const double margin = 1e-7 * (last - first) + 1e-9;
  std::vector<double> ends;
  for (const Spline::Node& node : spline.nodes())
    if (const double s = wrapNear(node.s, (first + last) / 2, spline.period()); s > first + margin && s < last - margin)
      ends.push_back(s);
  ends.push_back(first);
  ends.push_back(last);
  std::sort(ends.begin(), ends.end());
  ends.erase(std::unique(ends.begin(), ends.end() - 1, [&](double a, double b) { return b - a < margin; }),
             ends.end() - 1);

  NCollection_Array1<Point> poles(1, 2 * countOf(ends));
  std::vector<double> knots{first, first, last, last};
  for (int i = 0; i < countOf(ends); ++i) {
    const CurveJet jet = spline.jet(ends[i]);
    poles(2 * i + 1) = pointOf(jet.point + jet.d1 * ((ends[std::max(i - 1, 0)] - ends[i]) / 3));
    poles(2 * i + 2) = pointOf(jet.point + jet.d1 * ((ends[std::min(i + 1, countOf(ends) - 1)] - ends[i]) / 3));
    knots.insert(knots.end() - 2, 2, ends[i]);
  }
  const Knots own(knots);
  return new BSpline(poles, own.values, own.multiplicities, 3);
}

template <class BSpline, class Point, class MakePoint>
opencascade::handle<BSpline> splineOf(const shelling::SmoothCurve& curve, MakePoint pointOf) {
  NCollection_Array1<Point> poles(1, countOf(curve.poles));
  for (int i = 0; i < countOf(curve.poles); ++i) poles(i + 1) = pointOf(curve.poles[i]);
  const Knots own(curve.knots.knots);
  return new BSpline(poles, own.values, own.multiplicities, curve.knots.degree);
}

Handle(Geom_Surface) exportAnalytic(const Analytic& surface) {
  const Frame& frame = surface.frame();
  const gp_Ax3 axes(xyzOf(frame.origin), xyzOf(frame.z), xyzOf(frame.x));
  switch (surface.kind()) {
    case Analytic::Kind::plane:
      return new Geom_Plane(axes);
    case Analytic::Kind::cylinder:
      return new Geom_CylindricalSurface(axes, surface.major());
    case Analytic::Kind::cone:
      return new Geom_ConicalSurface(axes, surface.angle(), surface.major());
    case Analytic::Kind::sphere:
      return new Geom_SphericalSurface(axes, surface.minor());
    case Analytic::Kind::torus:
      break;
  }
  if (surface.period().y > 0) return new Geom_ToroidalSurface(axes, surface.major(), surface.minor());
  // A torus that meets its axis is written as its arc, revolved: readers disagree on the other form.
  const gp_Ax2 meridian(xyzOf(frame.origin + frame.x * surface.major()), xyzOf(-frame.y), xyzOf(frame.x));
  const Handle(Geom_Curve) arc = new Geom_TrimmedCurve(new Geom_Circle(meridian, surface.minor()),
                                                       surface.limits().low.y, surface.limits().high.y, true, false);
  return new Geom_SurfaceOfRevolution(arc, axes.Axis());
}

}  // namespace

Handle(Geom_Curve) exportCurve(const Curve& curve, double first, double last) {
  if (const auto* line = dynamic_cast<const Line*>(&curve))
    return new Geom_Line(xyzOf(line->origin), xyzOf(line->direction));
  if (const auto* conic = dynamic_cast<const Conic*>(&curve)) {
    const gp_Ax2 axes(xyzOf(conic->centre), xyzOf(unit(cross(conic->major, conic->minor))), xyzOf(unit(conic->major)));
    if (conic->isCircle()) return new Geom_Circle(axes, norm(conic->major));
    return new Geom_Ellipse(axes, norm(conic->major), norm(conic->minor));
  }
  return cubicOf<Geom_BSplineCurve, gp_Pnt>(dynamic_cast<const Spline&>(curve), first, last,
                                            [](const Vec3& p) { return gp_Pnt(xyzOf(p)); });
}

Handle(Geom2d_Curve) exportPcurve(const Spline& pcurve, const Surface& surface) {
  // OCCT's mesher tells the two sides of a cone's seam apart by their first points, which endless lines lack.
  const bool mayBeLine = !surface.analytic() || surface.analytic()->kind() != Analytic::Kind::cone;
  const Spline::Node &start = pcurve.nodes().front(), &end = pcurve.nodes().back();
  if (mayBeLine && pcurve.nodes().size() == 2 && distance(start.d1, end.d1) == 0 && norm(start.d1) > 0 &&
      std::abs(norm(start.d1) - 1) * (end.s - start.s) < 1e-10) {
    const Vec3 direction = unit(start.d1), origin = start.point - direction * start.s;
    return new Geom2d_Line(gp_Pnt2d(origin.x, origin.y), gp_Dir2d(direction.x, direction.y));
  }
  return cubicOf<Geom2d_BSplineCurve, gp_Pnt2d>(pcurve, start.s, end.s,
                                                [](const Vec3& p) { return gp_Pnt2d(p.x, p.y); });
}

Handle(Geom_Curve) exportCurve(const shelling::SmoothCurve& curve) {
  return splineOf<Geom_BSplineCurve, gp_Pnt>(curve, [](const Vec3& p) { return gp_Pnt(xyzOf(p)); });
}

Handle(Geom2d_Curve) exportPcurve(const shelling::SmoothCurve& pcurve) {
  return splineOf<Geom2d_BSplineCurve, gp_Pnt2d>(pcurve, [](const Vec3& p) { return gp_Pnt2d(p.x, p.y); });
}

Handle(Geom_Surface) exportSurface(const Surface& surface, const std::optional<Box2>& window) {
  if (surface.analytic()) return exportAnalytic(*surface.analytic());
  const NurbsNet& net = dynamic_cast<const Nurbs&>(surface).net();
  const int rows = net.axes[0].poleCount(), columns = net.axes[1].poleCount();
  TColgp_Array2OfPnt poles(1, rows, 1, columns);
  for (int i = 0; i < rows; ++i)
    for (int j = 0; j < columns; ++j) poles(i + 1, j + 1) = xyzOf(net.poles[i * columns + j]);
  const Knots u(net.axes[0].knots), v(net.axes[1].knots);
  Handle(Geom_BSplineSurface) spline = new Geom_BSplineSurface(
      poles, u.values, v.values, u.multiplicities, v.multiplicities, net.axes[0].degree, net.axes[1].degree);
  if (!window) return spline;
  const Box2 whole{{net.axes[0].first(), net.axes[1].first()}, {net.axes[0].last(), net.axes[1].last()}};
  const Vec2 margin = whole.size() * shelling::numbers::boundary::kMarginShare;
  // A sliver of a span would be all that a cut just inside the border saves.
  Vec2 low = window->low - margin, high = window->high + margin;
  for (const int axis : {0, 1}) {
    if (low[axis] < whole.low[axis] + margin[axis]) low[axis] = whole.low[axis];
    if (high[axis] > whole.high[axis] - margin[axis]) high[axis] = whole.high[axis];
  }
  spline->Segment(low.x, high.x, low.y, high.y);
  return spline;
}

}  // namespace scallop
