// Distance queries on a triangle mesh.
#pragma once

#include <vector>

#include "core/geometry/box_tree.h"
#include "core/geometry/triangle.h"

namespace scallop {

class TriangleTree {
 public:
  struct Nearest {
    double distance = kInfinity;
    int triangle = -1;
  };

  explicit TriangleTree(std::vector<Triangle> triangles);

  const std::vector<Triangle>& triangles() const { return triangles_; }
  // Finds no triangle when all are beyond `range`.
  Nearest nearest(const Vec3& p, double range = kInfinity) const;
  // As `nearest` finding one, but quicker.
  bool isWithin(const Vec3& p, double range) const;

 private:
  template <class Visit>
  void eachWithin(const Vec3& p, const double& range, Visit visit) const;

  std::vector<Triangle> triangles_;
  std::vector<int> starts_;  // of each run of triangles, which is one item of the tree
  BoxTree tree_;
};

}  // namespace scallop
