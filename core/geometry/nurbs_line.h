// A line of a NURBS surface on which one parameter is fixed. Its points cost a fraction of the surface's, and less
// again where the same places are wanted on one line after another.
#pragma once

#include "core/geometry/nurbs.h"

namespace scallop {

class NurbsLine {
 public:
  using Place = KnotVector::Basis;

  // `axis` is the parameter that runs. The surface must outlive the line.
  NurbsLine(const Nurbs& surface, int axis);

  // It serves on every line.
  Place placeOf(double running) const { return basisAt(axis_, running); }
  void moveTo(double fixed);
  // With first derivatives only.
  SurfaceJet at(const Place& place) const;

 private:
  // In homogeneous space.
  struct Pole {
    std::array<double, 4> point, rateAcross;
  };

  KnotVector::Basis basisAt(int axis, double value) const;

  const Nurbs& surface_;
  int axis_;
  std::vector<Pole> poles_;
};

}  // namespace scallop
