#include "core/geometry/nurbs.h"

#include <utility>

#include "core/geometry/indices.h"

namespace scallop {
namespace {

struct Homogeneous {
  Vec3 point;
  double weight = 0;

  void add(const Homogeneous& other, double share) {
    point += other.point * share;
    weight += other.weight * share;
  }
};

}  // namespace

void KnotVector::evaluate(double s, Basis& basis) const {
  const double inside = std::clamp(s, first(), last());
  const int span = static_cast<int>(std::upper_bound(knots.begin() + degree + 1, knots.begin() + poleCount(), inside) -
                                    knots.begin()) -
                   1;
  basis.firstPole = span - degree;
  auto& [value, d1, d2] = basis.values;
  value[0] = 1;
  d1[0] = d2[0] = 0;
  // The Cox-de Boor recurrence. A derivative of one degree is a difference of the degree below.
  for (int p = 1; p <= degree; ++p) {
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
  setNaturalBox({{u.first(), v.first()}, {u.last(), v.last()}}, periodic);
}

SurfaceJet Nurbs::jet(Vec2 uv) const {
  uv = wrapNear(uv, naturalBox().centre(), period());
  KnotVector::Basis u, v;
  net_.axes[0].evaluate(uv.x, u);
  net_.axes[1].evaluate(uv.y, v);
  const int columns = net_.axes[1].poleCount();
  const bool rational = !net_.weights.empty();
  Homogeneous s, su, sv, suu, suv, svv;
  for (int i = 0; i <= net_.axes[0].degree; ++i) {
    Homogeneous row, rowV, rowVV;
    for (int j = 0; j <= net_.axes[1].degree; ++j) {
      const int index = (u.firstPole + i) * columns + v.firstPole + j;
      const double weight = rational ? net_.weights[index] : 1;
      const Homogeneous pole{net_.poles[index] * weight, weight};
      row.add(pole, v.values[0][j]);
      rowV.add(pole, v.values[1][j]);
      rowVV.add(pole, v.values[2][j]);
    }
    s.add(row, u.values[0][i]);
    su.add(row, u.values[1][i]);
    suu.add(row, u.values[2][i]);
    sv.add(rowV, u.values[0][i]);
    suv.add(rowV, u.values[1][i]);
    svv.add(rowVV, u.values[0][i]);
  }
  if (!rational) return {s.point, su.point, sv.point, suu.point, suv.point, svv.point};
  SurfaceJet jet;
  jet.point = s.point / s.weight;
  jet.du = (su.point - jet.point * su.weight) / s.weight;
  jet.dv = (sv.point - jet.point * sv.weight) / s.weight;
  jet.duu = (suu.point - jet.du * (2 * su.weight) - jet.point * suu.weight) / s.weight;
  jet.duv = (suv.point - jet.du * sv.weight - jet.dv * su.weight - jet.point * suv.weight) / s.weight;
  jet.dvv = (svv.point - jet.dv * (2 * sv.weight) - jet.point * svv.weight) / s.weight;
  return jet;
}

std::vector<double> Nurbs::breaks(int axis) const {
  std::vector<double> values = net_.axes[axis].knots;
  sortUnique(values);
  return values;
}

}  // namespace scallop
