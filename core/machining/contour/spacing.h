// How close the planes of a family must be for the cusps to stay within the limit.
#pragma once

#include <vector>

#include "core/machining/contour/families.h"

namespace scallop::slicing {

// What some sheets ask of one family, in thin slabs along its normal.
class Demand {
 public:
  explicit Demand(double slabWidth) : slabWidth_(slabWidth) {}

  // Between two heights, planes must be `density` to the millimetre, and each is cut over `length`.
  void add(double low, double high, double density, double length);
  void add(const Demand& other);
  // Each plane that is cut at all costs this much more.
  void addToEachPlane(double length);

  // The length of all the cuts.
  double cost() const;
  // Ascending. Both extremes are left to the passes along the outline.
  std::vector<double> levels() const;

 private:
  struct Slab {
    double density = 0;
    double area = 0;  // the length of a cut, summed over the slab's height
    double low = kInfinity, high = -kInfinity;
  };

  void cover(long first, long last);

  double slabWidth_;
  long first_ = 0;
  std::vector<Slab> slabs_;
};

// What some sheets ask of each family of a scheme.
struct SchemeDemand {
  std::vector<Demand> families;
  double handoverLength = 0;

  void add(const SchemeDemand& other);
  double cost() const;
};

// One for each scheme.
std::vector<SchemeDemand> demandsOf(const Sheet& sheet, const std::vector<Scheme>& schemes, const Job& job,
                                    const Progress& progress);

}  // namespace scallop::slicing
