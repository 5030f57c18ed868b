// B-splines through given points.
#pragma once

#include <numeric>
#include <vector>

#include "core/geometry/spline_basis.h"
#include "core/shelling/faces/band_matrix.h"

namespace scallop {

// Interpolation at the Greville sites.
class Collocation {
 public:
  explicit Collocation(const KnotVector& axis) : matrix_(axis.poleCount(), axis.degree) {
    KnotVector::Basis basis;
    for (int i = 0; i < axis.poleCount(); ++i) {
      sites_.push_back(std::accumulate(&axis.knots[i + 1], &axis.knots[i + 1] + axis.degree, 0.0) / axis.degree);
      axis.evaluate(sites_.back(), basis);
      for (int k = 0; k <= axis.degree; ++k)
        if (std::abs(basis.firstPole + k - i) <= axis.degree)
          matrix_.entry(i, basis.firstPole + k) = basis.values[0][k];
    }
    matrix_.factorise();
  }

  const std::vector<double>& sites() const { return sites_; }

  void solve(Vec3* values, std::ptrdiff_t stride) { matrix_.solve(values, stride); }

 private:
  BandMatrix matrix_;
  std::vector<double> sites_;
};

inline Vec3 valueOf(const KnotVector::Basis& basis, int degree, const Vec3* poles, std::ptrdiff_t stride) {
  Vec3 sum;
  for (int k = 0; k <= degree; ++k) sum += poles[(basis.firstPole + k) * stride] * basis.values[0][k];
  return sum;
}

}  // namespace scallop
