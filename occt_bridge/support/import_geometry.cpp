#include "occt_bridge/support/import_geometry.h"

#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <GeomConvert.hxx>
#include <GeomConvert_ApproxSurface.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_OffsetSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <Geom_SweptSurface.hxx>
#include <Precision.hxx>
#include <gp_Circ.hxx>
#include <gp_Elips.hxx>
#include <gp_Lin.hxx>

#include "core/geometry/analytic.h"
#include "occt_bridge/support/import_nurbs.h"
#include "occt_bridge/support/span_ends.h"

namespace scallop {
namespace {

// A left-handed frame is made right-handed by turning the other way.
Frame frameOf(const gp_Ax3& axes, ImportedSurface& imported) {
  if (!axes.Direct()) imported.scale.x = imported.sense = -1;
  return Frame::along(vecOf(axes.Location().XYZ()), vecOf(axes.Direction().XYZ()), vecOf(axes.XDirection().XYZ()));
}

// A cone or torus goes on through its axis. A face on that far side is the near side of a mirrored meridian.
Analytic analyticOf(const GeomAdaptor_Surface& surface, double v, ImportedSurface& imported) {
  switch (surface.GetType()) {
    case GeomAbs_Plane: {
      const gp_Ax3 axes = surface.Plane().Position();
      const Vec3 x = vecOf(axes.XDirection().XYZ()), y = vecOf(axes.YDirection().XYZ());
      return Analytic::plane({vecOf(axes.Location().XYZ()), x, y, cross(x, y)});
    }
    case GeomAbs_Cylinder:
      return Analytic::cylinder(frameOf(surface.Cylinder().Position(), imported), surface.Cylinder().Radius());
    case GeomAbs_Sphere:
      return Analytic::sphere(frameOf(surface.Sphere().Position(), imported), surface.Sphere().Radius());
    case GeomAbs_Cone: {
      const gp_Cone cone = surface.Cone();
      const Frame frame = frameOf(cone.Position(), imported);
      if (cone.RefRadius() + v * std::sin(cone.SemiAngle()) >= 0)
        return Analytic::cone(frame, cone.RefRadius(), cone.SemiAngle());
      imported.shift.x = kPi;
      return Analytic::cone(frame, -cone.RefRadius(), -cone.SemiAngle());
    }
    default: {
      const gp_Torus torus = surface.Torus();
      const Frame frame = frameOf(torus.Position(), imported);
      const bool lemon = torus.MajorRadius() + torus.MinorRadius() * std::cos(v) < 0;
      if (lemon) {
        imported.shift = {kPi, kPi};
        imported.scale.y = -1;
        imported.sense = -imported.sense;
      }
      const double middle = imported.uvOf({0, v}).y;
      imported.shift.y += wrapNear(middle, 0, 2 * kPi) - middle;
      return Analytic::torus(frame, lemon ? -torus.MajorRadius() : torus.MajorRadius(), torus.MinorRadius());
    }
  }
}

// Of one span, and of a whole curve, past which only its knots get nodes.
constexpr int kMostHalvings = 12;
constexpr std::size_t kMostNodes = 20000;
// The derivatives on the two sides of a knot are taken this share of a span from it.
constexpr double kBesideKnot = 1e-7;
// The least share by which they differ at a kink.
constexpr double kLeastKink = 1e-5;
// A surface that closes at a greater angle has a crease there. Its face may pass that by this share of a period.
constexpr double kLeastCrease = 0.03, kOverrun = 1e-4;

Spline::Node nodeAt(const Adaptor3d_Curve& curve, double s) {
  gp_Pnt point;
  gp_Vec rate;
  curve.D1(s, point, rate);
  return {s, vecOf(point.XYZ()), vecOf(rate.XYZ())};
}

void addNodesUpTo(const Spline::Node& end, const Adaptor3d_Curve& curve, double tolerance, int depth,
                  std::vector<Spline::Node>& nodes) {
  const Spline::Node start = nodes.back();
  const auto misses = [&](double share) {
    const double s = lerp(start.s, end.s, share);
    return distance(vecOf(curve.Value(s).XYZ()), Spline::between(start, end, s).point) > tolerance;
  };
  if (depth == kMostHalvings || nodes.size() >= kMostNodes || !(misses(0.5) || misses(0.21) || misses(0.79)))
    return nodes.push_back(end);
  addNodesUpTo(nodeAt(curve, (start.s + end.s) / 2), curve, tolerance, depth + 1, nodes);
  addNodesUpTo(end, curve, tolerance, depth + 1, nodes);
}

// With a node at each knot, a cubic spline comes out exactly. A kink gets two, side by side.
std::vector<Spline::Node> nodesOf(const Adaptor3d_Curve& curve, double tolerance) {
  const std::vector<double> ends = spanEndsOf(curve);
  std::vector<Spline::Node> nodes{nodeAt(curve, ends.front())};
  for (std::size_t i = 1; i + 1 < ends.size(); ++i) {
    const double width = std::min(ends[i] - ends[i - 1], ends[i + 1] - ends[i]);
    const Spline::Node before = nodeAt(curve, ends[i] - kBesideKnot * width),
                       after = nodeAt(curve, ends[i] + kBesideKnot * width);
    const bool kinks = before.s < after.s && distance(before.d1, after.d1) * width > tolerance &&
                       distance(before.d1, after.d1) > kLeastKink * norm(before.d1);
    addNodesUpTo(kinks ? before : nodeAt(curve, ends[i]), curve, tolerance, 0, nodes);
    if (kinks) nodes.push_back(after);
  }
  addNodesUpTo(nodeAt(curve, ends.back()), curve, tolerance, 0, nodes);
  return nodes;
}

// OCCT's reader makes any closed spline periodic. One that meets itself at a corner must go on past its ends instead.
Handle(Geom_BSplineSurface) openedAtCrease(Handle(Geom_BSplineSurface) spline, const Box2& used) {
  Box2 natural;
  spline->Bounds(natural.low.x, natural.high.x, natural.low.y, natural.high.y);
  for (const int axis : {0, 1}) {
    const double hair = kBesideKnot * natural.size()[axis], overrun = kOverrun * natural.size()[axis];
    if (!(axis == 0 ? spline->IsUPeriodic() : spline->IsVPeriodic()) || used.low[axis] < natural.low[axis] - overrun ||
        used.high[axis] > natural.high[axis] + overrun)
      continue;
    const auto normalAt = [&](double along) {
      Vec2 uv = used.centre();
      uv[axis] = along;
      gp_Pnt point;
      gp_Vec du, dv;
      spline->D1(uv.x, uv.y, point, du, dv);
      return vecOf(du.Crossed(dv).XYZ());
    };
    if (angleBetween(normalAt(natural.low[axis] + hair), normalAt(natural.high[axis] - hair)) < kLeastCrease) continue;
    spline = Handle(Geom_BSplineSurface)::DownCast(spline->Copy());
    axis == 0 ? spline->SetUNotPeriodic() : spline->SetVNotPeriodic();
  }
  return spline;
}

SurfacePtr sweptOf(const Handle(Geom_SweptSurface) & swept, const GeomAdaptor_Surface& surface, Box2 natural,
                   double tolerance) {
  const bool extruded = surface.GetType() == GeomAbs_SurfaceOfExtrusion;
  const int along = extruded ? 0 : 1;
  const Handle(Geom_Curve)& basis = swept->BasisCurve();
  // A profile that the face uses only part of may run on through the axis, or be endless.
  const double whole = basis->LastParameter() - basis->FirstParameter();
  if (!Precision::IsInfinite(whole) && (extruded || basis->IsClosed())) {
    natural.low[along] = basis->FirstParameter();
    natural.high[along] = basis->LastParameter();
  }
  const GeomAdaptor_Curve profile(basis, natural.low[along], natural.high[along]);
  const CurvePtr curve = importCurve(profile, tolerance / 50);
  if (extruded)
    return std::make_shared<Extrusion>(curve, vecOf(surface.Direction().XYZ()), natural, spanEndsOf(profile));
  natural.low.x = 0;
  natural.high.x = 2 * kPi;
  const gp_Ax1 axis = surface.AxeOfRevolution();
  return std::make_shared<Revolution>(curve, vecOf(axis.Location().XYZ()), vecOf(axis.Direction().XYZ()), natural,
                                      spanEndsOf(profile));
}

}  // namespace

CurvePtr importCurve(const Adaptor3d_Curve& curve, double tolerance) {
  const auto conicOf = [](const gp_Ax2& axes, double major, double minor) {
    return std::make_shared<Conic>(vecOf(axes.Location().XYZ()), vecOf(axes.XDirection().XYZ()) * major,
                                   vecOf(axes.YDirection().XYZ()) * minor);
  };
  switch (curve.GetType()) {
    case GeomAbs_Line:
      return std::make_shared<Line>(vecOf(curve.Line().Location().XYZ()), vecOf(curve.Line().Direction().XYZ()));
    case GeomAbs_Circle:
      return conicOf(curve.Circle().Position(), curve.Circle().Radius(), curve.Circle().Radius());
    case GeomAbs_Ellipse:
      return conicOf(curve.Ellipse().Position(), curve.Ellipse().MajorRadius(), curve.Ellipse().MinorRadius());
    default:
      break;
  }
  const double first = curve.FirstParameter(), last = curve.LastParameter();
  gp_Pnt start, end;
  gp_Vec leaving, arriving;
  curve.D1(first, start, leaving);
  curve.D1(last, end, arriving);
  const bool closed =
      start.Distance(end) < 1e3 * tolerance && (leaving - arriving).Magnitude() < 1e-4 * leaving.Magnitude();
  return std::make_shared<Spline>(nodesOf(curve, tolerance), closed);
}

ImportedSurface importSurface(const Handle(Geom_Surface) & surface, const Box2& used, double tolerance) {
  if (const auto trimmed = Handle(Geom_RectangularTrimmedSurface)::DownCast(surface))
    return importSurface(trimmed->BasisSurface(), used, tolerance);
  if (const auto offset = Handle(Geom_OffsetSurface)::DownCast(surface)) {
    ImportedSurface imported = importSurface(offset->BasisSurface(), used, tolerance);
    imported.surface = std::make_shared<OffsetSurface>(imported.surface, offset->Offset() * imported.sense);
    return imported;
  }
  ImportedSurface imported;
  const GeomAdaptor_Surface adaptor(surface);
  if (adaptor.GetType() <= GeomAbs_Torus) {
    imported.surface = std::make_shared<Analytic>(analyticOf(adaptor, used.centre().y, imported));
  } else if (const auto spline = Handle(Geom_BSplineSurface)::DownCast(surface)) {
    imported.surface = nurbsOf(openedAtCrease(spline, used));
  } else if (const auto swept = Handle(Geom_SweptSurface)::DownCast(surface)) {
    imported.surface = sweptOf(swept, adaptor, used, tolerance);
  } else if (adaptor.GetType() == GeomAbs_BezierSurface) {
    imported.surface = nurbsOf(GeomConvert::SurfaceToBSplineSurface(surface));
  } else {
    const Handle(Geom_Surface) piece =
        new Geom_RectangularTrimmedSurface(surface, used.low.x, used.high.x, used.low.y, used.high.y);
    imported.surface =
        nurbsOf(GeomConvert_ApproxSurface(piece, tolerance, GeomAbs_C2, GeomAbs_C2, 7, 7, 500, 1).Surface());
  }
  return imported;
}

}  // namespace scallop
