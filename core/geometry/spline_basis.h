// The basis functions of a B-spline. Past the knots they go on by a second-order Taylor step.
#pragma once

#include <array>
#include <vector>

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

// The same functions, kept as a polynomial for each span. That costs more to set up, and much less for each point.
class BasisTable {
 public:
  explicit BasisTable(KnotVector knots);

  // Derivatives above `Order`, which is at most 2, may be left out.
  template <int Order>
  void evaluate(double s, KnotVector::Basis& basis) const;

 private:
  struct Span {
    double middle, inverseHalfWidth;
    int firstPole;
  };

  template <int Order, int Count>
  void evaluateSpan(double s, KnotVector::Basis& basis) const;

  KnotVector knots_;
  std::vector<Span> spans_;
  std::vector<double> starts_;        // of each span but the first
  std::vector<double> coefficients_;  // by span, power and function, in a parameter from -1 to 1
};

}  // namespace scallop
