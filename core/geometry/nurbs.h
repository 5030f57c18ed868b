// Rational B-spline surfaces. Past its knots a surface goes on by second-order Taylor steps in homogeneous
// space, which continues conics exactly and, unlike the last span's own polynomial, stays tame.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/free_form.h"

namespace scallop {

struct KnotVector {
  static constexpr int kMaxDegree = 25;

  // The basis functions that are not zero at a parameter, with their first and second derivatives.
  struct Basis {
    int firstPole;
    std::array<std::array<double, kMaxDegree + 1>, 3> values;
  };

  int degree = 1;
  std::vector<double> knots;  // repeated by their multiplicity

  int poleCount() const { return static_cast<int>(knots.size()) - degree - 1; }
  double first() const { return knots[degree]; }
  double last() const { return knots[poleCount()]; }
  void evaluate(double s, Basis& basis) const;
};

struct NurbsNet {
  std::array<KnotVector, 2> axes;
  std::vector<Vec3> poles;      // v varies fastest
  std::vector<double> weights;  // empty when all are 1
};

class Nurbs final : public FreeForm {
 public:
  explicit Nurbs(NurbsNet net, std::array<bool, 2> periodic = {false, false});
  SurfaceJet jet(Vec2 uv) const override;
  SurfaceJet firstJet(Vec2 uv) const override;
  std::vector<double> breaks(int axis) const override;

  const NurbsNet& net() const { return net_; }
  // The poles in homogeneous space.
  const std::vector<std::array<double, 4>>& weighted() const { return weighted_; }

 private:
  template <int Order>
  SurfaceJet jetUpTo(Vec2 uv) const;

  NurbsNet net_;
  std::vector<std::array<double, 4>> weighted_;
};

}  // namespace scallop
