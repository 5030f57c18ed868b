#include "occt_bridge/support/span_ends.h"

#include <Geom2d_BSplineCurve.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Precision.hxx>
#include <TColStd_Array1OfReal.hxx>

#include <cmath>

namespace scallop {
namespace {

// Of one period, with both its ends. Empty for anything but a periodic spline.
using Cycle = std::vector<double>;

// Only a damaged file has a longer range.
constexpr int kMostPeriods = 16;

std::vector<double> valuesOf(const TColStd_Array1OfReal& array) { return {array.begin(), array.end()}; }

template <class Curve>
Cycle cycleOf(const Curve& curve) {
  return curve.GetType() == GeomAbs_BSplineCurve && curve.IsPeriodic() ? valuesOf(curve.BSpline()->Knots()) : Cycle();
}

Cycle cycleOf(const Adaptor3d_Surface& surface, int axis) {
  if (!(axis == 0 ? surface.IsUPeriodic() : surface.IsVPeriodic())) return {};
  const GeomAbs_SurfaceType type = surface.GetType();
  if (type == GeomAbs_BSplineSurface)
    return valuesOf(axis == 0 ? surface.BSpline()->UKnots() : surface.BSpline()->VKnots());
  if (type == GeomAbs_OffsetSurface) return cycleOf(*surface.BasisSurface(), axis);
  return type == (axis == 0 ? GeomAbs_SurfaceOfExtrusion : GeomAbs_SurfaceOfRevolution) ? cycleOf(*surface.BasisCurve())
                                                                                        : Cycle();
}

std::vector<double> unrolled(const Cycle& cycle, double first, double last) {
  const double period = cycle.back() - cycle.front(), start = std::floor((first - cycle.front()) / period) * period;
  std::vector<double> ends{first};
  for (int turn = 0; turn < kMostPeriods && cycle.front() + start + turn * period < last; ++turn)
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
  if (const Cycle cycle = cycleOf(curve); !cycle.empty())
    return unrolled(cycle, curve.FirstParameter(), curve.LastParameter());
  TColStd_Array1OfReal ends(1, curve.NbIntervals(GeomAbs_CN) + 1);
  curve.Intervals(ends, GeomAbs_CN);
  return valuesOf(ends);
}

}  // namespace

std::vector<double> spanEndsOf(const Adaptor2d_Curve2d& curve) { return endsAlong(curve); }

std::vector<double> spanEndsOf(const Adaptor3d_Curve& curve) { return endsAlong(curve); }

std::vector<double> spanEndsOf(const Adaptor3d_Surface& surface, int axis) {
  const bool u = axis == 0;
  if (const Cycle cycle = cycleOf(surface, axis); !cycle.empty()) {
    return unrolled(cycle, u ? surface.FirstUParameter() : surface.FirstVParameter(),
                    u ? surface.LastUParameter() : surface.LastVParameter());
  }
  TColStd_Array1OfReal ends(1, (u ? surface.NbUIntervals(GeomAbs_CN) : surface.NbVIntervals(GeomAbs_CN)) + 1);
  u ? surface.UIntervals(ends, GeomAbs_CN) : surface.VIntervals(ends, GeomAbs_CN);
  return valuesOf(ends);
}

}  // namespace scallop
