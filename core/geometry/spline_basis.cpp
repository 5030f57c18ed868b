#include "core/geometry/spline_basis.h"

#include <Eigen/Core>
#include <algorithm>
#include <utility>

#include "core/support/indices.h"

namespace scallop {
namespace {

// Higher degrees are rare, and their powers lose digits.
constexpr int kMostFunctions = 8;

using Polynomials = Eigen::Matrix<double, kMostFunctions, kMostFunctions>;  // a column of coefficients for each

// The Cox-de Boor recurrence on whole polynomials in x, where the parameter is `middle + halfWidth x`.
Polynomials polynomialsOf(const KnotVector& axis, int span, double middle, double halfWidth) {
  using Polynomial = Eigen::Matrix<double, kMostFunctions, 1>;
  Polynomials functions = Polynomials::Zero();
  functions(0, 0) = 1;
  for (int degree = 1; degree <= axis.degree; ++degree) {
    Polynomial carried = Polynomial::Zero();
    for (int i = 0; i < degree; ++i) {
      const double low = axis.knots[span - degree + 1 + i], high = axis.knots[span + 1 + i];
      const Polynomial part = functions.col(i) / (high - low);
      Polynomial timesX = Polynomial::Zero();
      timesX.tail<kMostFunctions - 1>() = part.head<kMostFunctions - 1>() * halfWidth;
      functions.col(i) = carried + part * (high - middle) - timesX;
      carried = part * (middle - low) + timesX;
    }
    functions.col(degree) = carried;
  }
  return functions;
}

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

BasisTable::BasisTable(KnotVector knots) : knots_(std::move(knots)) {
  const int count = knots_.degree + 1;
  for (int span = knots_.degree; span < knots_.poleCount() && count <= kMostFunctions; ++span) {
    const double low = knots_.knots[span], high = knots_.knots[span + 1];
    if (!(high > low)) continue;
    if (!spans_.empty()) starts_.push_back(low);
    spans_.push_back({(low + high) / 2, 2 / (high - low), span - knots_.degree});
    const Polynomials functions = polynomialsOf(knots_, span, (low + high) / 2, (high - low) / 2);
    for (int power = 0; power < count; ++power)
      for (int function = 0; function < count; ++function) coefficients_.push_back(functions(power, function));
  }
}

template <int Order, int Count>
void BasisTable::evaluateSpan(double s, KnotVector::Basis& basis) const {
  using Row = Eigen::Array<double, Count, 1>;
  const double inside = std::clamp(s, knots_.first(), knots_.last());
  const auto index = std::upper_bound(starts_.begin(), starts_.end(), inside) - starts_.begin();
  const Span& span = spans_[index];
  const double* coefficients = &coefficients_[index * Count * Count];
  const double x = (inside - span.middle) * span.inverseHalfWidth, beyond = s - inside;
  const auto rowOf = [&](std::ptrdiff_t power) { return Row::Map(coefficients + power * Count); };
  basis.firstPole = span.firstPole;
  Row value = rowOf(Count - 1), d1 = Row::Zero(), d2 = Row::Zero();
  // Horner's rule. The step past the knots needs both derivatives.
  for (int power = Count - 2; power >= 0; --power) {
    if (Order > 1 || beyond != 0) d2 = d2 * x + d1;
    if (Order > 0 || beyond != 0) d1 = d1 * x + value;
    value = value * x + rowOf(power);
  }
  d1 *= span.inverseHalfWidth;
  d2 *= 2 * span.inverseHalfWidth * span.inverseHalfWidth;
  if (beyond != 0) {
    value += (d1 + d2 * (beyond / 2)) * beyond;
    d1 += d2 * beyond;
  }
  Row::Map(basis.values[0].data()) = value;
  if (Order > 0) Row::Map(basis.values[1].data()) = d1;
  if (Order > 1) Row::Map(basis.values[2].data()) = d2;
}

template <int Order>
void BasisTable::evaluate(double s, KnotVector::Basis& basis) const {
  switch (spans_.empty() ? 0 : knots_.degree + 1) {
    case 2:
      return evaluateSpan<Order, 2>(s, basis);
    case 3:
      return evaluateSpan<Order, 3>(s, basis);
    case 4:
      return evaluateSpan<Order, 4>(s, basis);
    case 5:
      return evaluateSpan<Order, 5>(s, basis);
    case 6:
      return evaluateSpan<Order, 6>(s, basis);
    case 7:
      return evaluateSpan<Order, 7>(s, basis);
    case kMostFunctions:
      return evaluateSpan<Order, kMostFunctions>(s, basis);
    default:
      return knots_.evaluate(s, basis);
  }
}

template void BasisTable::evaluate<0>(double, KnotVector::Basis&) const;
template void BasisTable::evaluate<1>(double, KnotVector::Basis&) const;
template void BasisTable::evaluate<2>(double, KnotVector::Basis&) const;

}  // namespace scallop
