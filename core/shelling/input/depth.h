// A quick test for places so deep in the wall that no face of the result can be there, whatever the joins are.
#pragma once

#include "core/shelling/input/part_index.h"

namespace scallop::shelling {

class Depth {
 public:
  // The index and the request must outlive this.
  Depth(const PartIndex& index, const Request& request, const Tolerances& tolerances);

  // True only if all of this ball is nearer to a kept face than its thickness, and away from every rim.
  bool buries(const Vec3& centre, double radius) const;
  // The same, with no margin for what mending may move.
  bool holds(const Vec3& centre, double radius) const;

 private:
  const PartIndex& index_;
  const Request& request_;
  double margin_, thickest_;
  BoxTree slabs_;
  BoxTree rims_;  // near an edge where the thickness changes, the wall can end sooner
};

}  // namespace scallop::shelling
