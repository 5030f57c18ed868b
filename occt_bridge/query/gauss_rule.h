// Gauss-Legendre integration with five points, which is exact up to the ninth degree.
#pragma once

#include <array>

namespace scallop::query {

constexpr int kGaussPoints = 5;

inline double gaussPoint(double from, double to, int index) {
  constexpr std::array<double, kGaussPoints> kPoints{-0.9061798459386640, -0.5384693101056831, 0, 0.5384693101056831,
                                                     0.9061798459386640};
  return (from + to + (to - from) * kPoints[index]) / 2;
}

// `valueAt` is given the index of a point.
template <class Function>
double gaussSum(double from, double to, Function valueAt) {
  constexpr std::array<double, kGaussPoints> kWeights{0.2369268850561891, 0.4786286704993665, 128.0 / 225,
                                                      0.4786286704993665, 0.2369268850561891};
  double sum = 0;
  for (int index = 0; index < kGaussPoints; ++index) sum += kWeights[index] * valueAt(index);
  return sum * (to - from) / 2;
}

template <class Function>
double integral(double from, double to, Function function) {
  return gaussSum(from, to, [&](int index) { return function(gaussPoint(from, to, index)); });
}

}  // namespace scallop::query
