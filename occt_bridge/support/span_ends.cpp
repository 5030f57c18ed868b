#include "occt_bridge/support/span_ends.h"

#include <Geom2d_BSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Precision.hxx>
#include <TColStd_Array1OfReal.hxx>

#include <cmath>

namespace scallop {
namespace {

// Of a spline; for a periodic one, those of one period, with both its ends. OCCT's own intervals miss the knots of a
// periodic spline past its period, and all those of a spline that is smoother than C3.
struct Knots {
  std::vector<double> values;  // empty for anything but a spline
  bool isPeriodic = false;
};

// Only a damaged file has a longer range.
constexpr int kMostPeriods = 16;

std::vector<double> valuesOf(const TColStd_Array1OfReal& array) { return {array.begin(), array.end()}; }

template <class Curve>
Knots knotsOf(const Curve& curve) {
  return curve.GetType() == GeomAbs_BSplineCurve
             ? Knots{valuesOf(curve.BSpline()->Knots()), curve.BSpline()->IsPeriodic()}
             : Knots();
}

Knots knotsOf(const Adaptor3d_Surface& surface, int axis) {
  const GeomAbs_SurfaceType type = surface.GetType();
  if (type == GeomAbs_BSplineSurface) {
    const Handle(Geom_BSplineSurface) spline = surface.BSpline();
    return axis == 0 ? Knots{valuesOf(spline->UKnots()), spline->IsUPeriodic()}
                     : Knots{valuesOf(spline->VKnots()), spline->IsVPeriodic()};
  }
  if (type == GeomAbs_OffsetSurface) return knotsOf(*surface.BasisSurface(), axis);
  return type == (axis == 0 ? GeomAbs_SurfaceOfExtrusion : GeomAbs_SurfaceOfRevolution) ? knotsOf(*surface.BasisCurve())
                                                                                        : Knots();
}

std::vector<double> unrolled(const Knots& knots, double first, double last) {
  const std::vector<double>& cycle = knots.values;
  const double period = cycle.back() - cycle.front(),
               start = knots.isPeriodic ? std::floor((first - cycle.front()) / period) * period : 0;
  std::vector<double> ends{first};
  for (int turn = 0; turn < (knots.isPeriodic ? kMostPeriods : 1) && cycle.front() + start + turn * period < last;
       ++turn)
    for (const double knot : cycle) {
      const double value = knot + start + turn * period;
      if (value > ends.back() + Precision::PConfusion() && value < last - Precision::PConfusion())
        ends.push_back(value);
    }
  ends.push_back(last);
  return ends;
}

template <class Curve>
std::vector<double> endsAlong(const Curve& curve) {
  if (const Knots knots = knotsOf(curve); !knots.values.empty())
    return unrolled(knots, curve.FirstParameter(), curve.LastParameter());
  TColStd_Array1OfReal ends(1, curve.NbIntervals(GeomAbs_CN) + 1);
  curve.Intervals(ends, GeomAbs_CN);
  return valuesOf(ends);
}

std::vector<double> intervalsOf(const Adaptor3d_Surface& surface, int axis, GeomAbs_Shape smoothness) {
  const bool u = axis == 0;
  TColStd_Array1OfReal ends(1, (u ? surface.NbUIntervals(smoothness) : surface.NbVIntervals(smoothness)) + 1);
  u ? surface.UIntervals(ends, smoothness) : surface.VIntervals(ends, smoothness);
  return valuesOf(ends);
}

}  // namespace

std::vector<double> spanEndsOf(const Adaptor2d_Curve2d& curve) { return endsAlong(curve); }

std::vector<double> spanEndsOf(const Adaptor3d_Curve& curve) { return endsAlong(curve); }

std::vector<double> spanEndsOf(const Adaptor3d_Surface& surface, int axis) {
  const bool u = axis == 0;
  if (const Knots knots = knotsOf(surface, axis); !knots.values.empty()) {
    return unrolled(knots, u ? surface.FirstUParameter() : surface.FirstVParameter(),
                    u ? surface.LastUParameter() : surface.LastVParameter());
  }
  return intervalsOf(surface, axis, GeomAbs_CN);
}

std::vector<double> kinksOf(const Adaptor3d_Surface& surface, int axis) {
  const std::vector<double> ends = intervalsOf(surface, axis, GeomAbs_C1);
  if (ends.size() <= 2) return {};
  return {ends.begin() + 1, ends.end() - 1};
}

}  // namespace scallop
