// Rational B-spline surfaces. Past its knots a surface goes on by second-order Taylor steps in homogeneous
// space, which continues conics exactly and, unlike the last span's own polynomial, stays tame.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/free_form.h"
#include "core/geometry/spline_basis.h"

namespace scallop {

struct NurbsNet {
  std::array<KnotVector, 2> axes;
  std::vector<Vec3> poles;      // v varies fastest
  std::vector<double> weights;  // empty when all are 1
};

class Nurbs final : public FreeForm {
 public:
  explicit Nurbs(NurbsNet net, std::array<bool, 2> periodic = {false, false});
  Vec3 point(Vec2 uv) const override;
  SurfaceJet jet(Vec2 uv) const override;
  SurfaceJet firstJet(Vec2 uv) const override;
  std::vector<double> breaks(int axis) const override;

  const NurbsNet& net() const { return net_; }
  const BasisTable& basis(int axis) const { return bases_[axis]; }
  // The poles in homogeneous space.
  const std::vector<std::array<double, 4>>& weighted() const { return weighted_; }

 private:
  template <int Order>
  SurfaceJet jetUpTo(Vec2 uv) const;

  NurbsNet net_;
  std::array<BasisTable, 2> bases_;
  std::vector<std::array<double, 4>> weighted_;
};

}  // namespace scallop
