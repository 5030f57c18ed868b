#include "core/geometry/nurbs.h"

#include <Eigen/Core>
#include <utility>

#include "core/support/indices.h"

namespace scallop {
namespace {

// Eigen keeps it in vector registers.
using Homogeneous = Eigen::Vector4d;

Vec3 pointOf(const Homogeneous& p) { return {p[0], p[1], p[2]}; }

}  // namespace

void KnotVector::evaluate(double s, Basis& basis) const {
  const double inside = std::clamp(s, first(), last());
  const int span = static_cast<int>(std::upper_bound(knots.begin() + degree + 1, knots.begin() + poleCount(), inside) -
                                    knots.begin()) -
                   1;
  basis.firstPole = span - degree;
  auto& [value, d1, d2] = basis.values;
  value[0] = 1;
  // The Cox-de Boor recurrence. A derivative of one degree is a difference of the degree below, so only the last two
  // degrees need any.
  int p = 1;
  for (; p < degree - 1; ++p) {
    double carried = 0;
    for (int i = 0; i < p; ++i) {
      const double low = knots[span - p + 1 + i], high = knots[span + 1 + i], part = value[i] * (1 / (high - low));
      value[i] = carried + (high - inside) * part;
      carried = (inside - low) * part;
    }
    value[p] = carried;
  }
  std::fill_n(d1.begin(), p, 0);
  for (; p <= degree; ++p) {
    double carried = 0, carried1 = 0, carried2 = 0;
    for (int i = 0; i < p; ++i) {
      const double low = knots[span - p + 1 + i], high = knots[span + 1 + i], scale = 1 / (high - low);
      const double part = value[i] * scale, part2 = p * d1[i] * scale;
      value[i] = carried + (high - inside) * part;
      d1[i] = carried1 - p * part;
      d2[i] = carried2 - part2;
      carried = (inside - low) * part;
      carried1 = p * part;
      carried2 = part2;
    }
    value[p] = carried;
    d1[p] = carried1;
    d2[p] = carried2;
  }
  const double beyond = s - inside;
  if (beyond == 0) return;
  for (int i = 0; i <= degree; ++i) {
    value[i] += (d1[i] + d2[i] * beyond / 2) * beyond;
    d1[i] += d2[i] * beyond;
  }
}

Nurbs::Nurbs(NurbsNet net, std::array<bool, 2> periodic) : net_(std::move(net)) {
  const auto& [u, v] = net_.axes;
  for (size_t i = 0; i < net_.poles.size(); ++i) {
    const double weight = net_.weights.empty() ? 1 : net_.weights[i];
    const Vec3 pole = net_.poles[i] * weight;
    weighted_.push_back({pole.x, pole.y, pole.z, weight});
  }
  setNaturalBox({{u.first(), v.first()}, {u.last(), v.last()}}, periodic);
}

template <int Order>
SurfaceJet Nurbs::jetUpTo(Vec2 uv) const {
  uv = wrapNear(uv, naturalBox().centre(), period());
  KnotVector::Basis u, v;
  net_.axes[0].evaluate(uv.x, u);
  net_.axes[1].evaluate(uv.y, v);
  const int columns = net_.axes[1].poleCount();
  const Homogeneous zero = Homogeneous::Zero();
  Homogeneous s = zero, su = zero, sv = zero, suu = zero, suv = zero, svv = zero;
  for (int i = 0; i <= net_.axes[0].degree; ++i) {
    const std::array<double, 4>* poles = &weighted_[(u.firstPole + i) * columns + v.firstPole];
    Homogeneous row = zero, rowV = zero, rowVV = zero;
    for (int j = 0; j <= net_.axes[1].degree; ++j) {
      const Homogeneous pole(poles[j].data());
      row += pole * v.values[0][j];
      rowV += pole * v.values[1][j];
      if (Order > 1) rowVV += pole * v.values[2][j];
    }
    s += row * u.values[0][i];
    su += row * u.values[1][i];
    sv += rowV * u.values[0][i];
    if (Order == 1) continue;
    suu += row * u.values[2][i];
    suv += rowV * u.values[1][i];
    svv += rowVV * u.values[0][i];
  }
  if (net_.weights.empty()) return {pointOf(s), pointOf(su), pointOf(sv), pointOf(suu), pointOf(suv), pointOf(svv)};
  SurfaceJet jet;
  jet.point = pointOf(s) / s[3];
  jet.du = (pointOf(su) - jet.point * su[3]) / s[3];
  jet.dv = (pointOf(sv) - jet.point * sv[3]) / s[3];
  if (Order == 1) return jet;
  jet.duu = (pointOf(suu) - jet.du * (2 * su[3]) - jet.point * suu[3]) / s[3];
  jet.duv = (pointOf(suv) - jet.du * sv[3] - jet.dv * su[3] - jet.point * suv[3]) / s[3];
  jet.dvv = (pointOf(svv) - jet.dv * (2 * sv[3]) - jet.point * svv[3]) / s[3];
  return jet;
}

SurfaceJet Nurbs::jet(Vec2 uv) const { return jetUpTo<2>(uv); }

SurfaceJet Nurbs::firstJet(Vec2 uv) const { return jetUpTo<1>(uv); }

std::vector<double> Nurbs::breaks(int axis) const {
  std::vector<double> values = net_.axes[axis].knots;
  sortUnique(values);
  return values;
}

}  // namespace scallop
