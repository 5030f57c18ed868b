// Linear equations for the poles of a B-spline, of no higher degree than fitted faces have.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/vec.h"
#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop {

using shelling::numbers::nurbs_fit::kSurfaceDegree;

// It is solved without pivoting, so it must be totally positive or positive definite.
class BandMatrix {
 public:
  // No entry is more than `width` off the diagonal.
  BandMatrix(int size, int width) : width_(width), rows_(size) {}

  double& entry(int row, int column) { return rows_[row][column - row + kSurfaceDegree]; }

  // The unknown of this row is then its right side.
  void fix(int row) {
    rows_[row] = {};
    entry(row, row) = 1;
  }

  void factorise() {
    for (int i = 0; i < countOf(rows_); ++i)
      for (int below = i + 1; below <= lastNear(i); ++below) {
        const double factor = entry(below, i) /= entry(i, i);
        for (int column = i + 1; column <= lastNear(i); ++column) entry(below, column) -= factor * entry(i, column);
      }
  }

  // Once factorised. Replaces the right sides by the unknowns.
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
  int lastNear(int row) const { return std::min(row + width_, countOf(rows_) - 1); }

  int width_;
  std::vector<std::array<double, 2 * kSurfaceDegree + 1>> rows_;
};

}  // namespace scallop
