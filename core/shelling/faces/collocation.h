// B-splines through given points, of no higher degree than fitted faces have.
#pragma once

#include <array>
#include <numeric>
#include <vector>

#include "core/geometry/nurbs.h"
#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop {

using shelling::numbers::nurbs_fit::kSurfaceDegree;

// Interpolation at the Greville sites. The matrix is banded and totally positive, so it needs no pivoting.
class Collocation {
 public:
  explicit Collocation(const KnotVector& axis) : degree_(axis.degree), rows_(axis.poleCount()) {
    KnotVector::Basis basis;
    for (int i = 0; i < countOf(rows_); ++i) {
      sites_.push_back(std::accumulate(&axis.knots[i + 1], &axis.knots[i + 1] + degree_, 0.0) / degree_);
      axis.evaluate(sites_.back(), basis);
      for (int k = 0; k <= degree_; ++k)
        if (std::abs(basis.firstPole + k - i) <= degree_) entry(i, basis.firstPole + k) = basis.values[0][k];
    }
    for (int i = 0; i < countOf(rows_); ++i)
      for (int below = i + 1; below <= lastNear(i); ++below) {
        const double factor = entry(below, i) /= entry(i, i);
        for (int column = i + 1; column <= lastNear(i); ++column) entry(below, column) -= factor * entry(i, column);
      }
  }

  const std::vector<double>& sites() const { return sites_; }

  void solve(Vec3* values, std::ptrdiff_t stride) {
    for (int i = 0; i < countOf(rows_); ++i)
      for (int below = i + 1; below <= lastNear(i); ++below)
        values[below * stride] += values[i * stride] * -entry(below, i);
    for (int i = countOf(rows_) - 1; i >= 0; --i) {
      for (int column = i + 1; column <= lastNear(i); ++column)
        values[i * stride] += values[column * stride] * -entry(i, column);
      values[i * stride] = values[i * stride] / entry(i, i);
    }
  }

 private:
  double& entry(int row, int column) { return rows_[row][column - row + kSurfaceDegree]; }
  int lastNear(int row) const { return std::min(row + degree_, countOf(rows_) - 1); }

  int degree_;
  std::vector<std::array<double, 2 * kSurfaceDegree + 1>> rows_;
  std::vector<double> sites_;
};

inline Vec3 valueOf(const KnotVector::Basis& basis, int degree, const Vec3* poles, std::ptrdiff_t stride) {
  Vec3 sum;
  for (int k = 0; k <= degree; ++k) sum += poles[(basis.firstPole + k) * stride] * basis.values[0][k];
  return sum;
}

}  // namespace scallop
