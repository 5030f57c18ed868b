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

Nurbs::Nurbs(NurbsNet net, std::array<bool, 2> periodic)
    : net_(std::move(net)), bases_{BasisTable(net_.axes[0]), BasisTable(net_.axes[1])} {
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
  uv = inFirstTurn(uv);
  KnotVector::Basis u, v;
  bases_[0].evaluate<Order>(uv.x, u);
  bases_[1].evaluate<Order>(uv.y, v);
  const int columns = net_.axes[1].poleCount();
  const Homogeneous zero = Homogeneous::Zero();
  Homogeneous s = zero, su = zero, sv = zero, suu = zero, suv = zero, svv = zero;
  for (int i = 0; i <= net_.axes[0].degree; ++i) {
    const std::array<double, 4>* poles = &weighted_[(u.firstPole + i) * columns + v.firstPole];
    Homogeneous row = zero, rowV = zero, rowVV = zero;
    for (int j = 0; j <= net_.axes[1].degree; ++j) {
      const Homogeneous pole(poles[j].data());
      row += pole * v.values[0][j];
      if (Order > 0) rowV += pole * v.values[1][j];
      if (Order > 1) rowVV += pole * v.values[2][j];
    }
    s += row * u.values[0][i];
    if (Order == 0) continue;
    su += row * u.values[1][i];
    sv += rowV * u.values[0][i];
    if (Order == 1) continue;
    suu += row * u.values[2][i];
    suv += rowV * u.values[1][i];
    svv += rowVV * u.values[0][i];
  }
  if (net_.weights.empty()) return {pointOf(s), pointOf(su), pointOf(sv), pointOf(suu), pointOf(suv), pointOf(svv)};
  const double scale = 1 / s[3];
  SurfaceJet jet;
  jet.point = pointOf(s) * scale;
  if (Order == 0) return jet;
  jet.du = (pointOf(su) - jet.point * su[3]) * scale;
  jet.dv = (pointOf(sv) - jet.point * sv[3]) * scale;
  if (Order == 1) return jet;
  jet.duu = (pointOf(suu) - jet.du * (2 * su[3]) - jet.point * suu[3]) * scale;
  jet.duv = (pointOf(suv) - jet.du * sv[3] - jet.dv * su[3] - jet.point * suv[3]) * scale;
  jet.dvv = (pointOf(svv) - jet.dv * (2 * sv[3]) - jet.point * svv[3]) * scale;
  return jet;
}

Vec3 Nurbs::point(Vec2 uv) const { return jetUpTo<0>(uv).point; }

SurfaceJet Nurbs::jet(Vec2 uv) const { return jetUpTo<2>(uv); }

SurfaceJet Nurbs::firstJet(Vec2 uv) const { return jetUpTo<1>(uv); }

std::vector<double> Nurbs::breaks(int axis) const {
  std::vector<double> values = net_.axes[axis].knots;
  sortUnique(values);
  return values;
}

}  // namespace scallop
