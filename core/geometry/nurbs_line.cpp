#include "core/geometry/nurbs_line.h"

#include <Eigen/Core>

#include "core/support/indices.h"

namespace scallop {
namespace {

using Homogeneous = Eigen::Vector4d;

}  // namespace

NurbsLine::NurbsLine(const Nurbs& surface, int axis)
    : surface_(surface), axis_(axis), poles_(surface.net().axes[axis].poleCount()) {}

KnotVector::Basis NurbsLine::basisAt(int axis, double value) const {
  KnotVector::Basis basis;
  const KnotVector& knots = surface_.net().axes[axis];
  surface_.basis(axis).evaluate<1>(wrapNear(value, (knots.first() + knots.last()) / 2, surface_.period()[axis]), basis);
  return basis;
}

void NurbsLine::moveTo(double fixed) {
  const std::array<KnotVector, 2>& axes = surface_.net().axes;
  const KnotVector::Basis basis = basisAt(1 - axis_, fixed);
  const std::array<int, 2> strides{axes[1].poleCount(), 1};
  for (int i = 0; i < countOf(poles_); ++i) {
    Homogeneous point = Homogeneous::Zero(), rate = point;
    for (int j = 0; j <= axes[1 - axis_].degree; ++j) {
      const Homogeneous pole(
          surface_.weighted()[i * strides[axis_] + (basis.firstPole + j) * strides[1 - axis_]].data());
      point += pole * basis.values[0][j];
      rate += pole * basis.values[1][j];
    }
    Homogeneous::Map(poles_[i].point.data()) = point;
    Homogeneous::Map(poles_[i].rateAcross.data()) = rate;
  }
}

SurfaceJet NurbsLine::at(const Place& place) const {
  Homogeneous sum = Homogeneous::Zero(), along = sum, across = sum;
  for (int i = 0; i <= surface_.net().axes[axis_].degree; ++i) {
    const Pole& pole = poles_[place.firstPole + i];
    sum += Homogeneous(pole.point.data()) * place.values[0][i];
    along += Homogeneous(pole.point.data()) * place.values[1][i];
    across += Homogeneous(pole.rateAcross.data()) * place.values[0][i];
  }
  const double scale = 1 / sum[3];
  SurfaceJet jet;
  jet.point = Vec3{sum[0], sum[1], sum[2]} * scale;
  const auto rateOf = [&](const Homogeneous& rate) {
    return (Vec3{rate[0], rate[1], rate[2]} - jet.point * rate[3]) * scale;
  };
  jet.du = rateOf(axis_ == 0 ? along : across);
  jet.dv = rateOf(axis_ == 0 ? across : along);
  return jet;
}

}  // namespace scallop
