// Distance queries on a triangle mesh.
#pragma once

#include <vector>

#include "core/geometry/box_tree.h"

namespace scallop {

struct Triangle {
  Vec3 a, b, c;
  int face = 0;  // whatever the mesh's maker numbers its faces by

  // Twice the area, along the normal.
  Vec3 areaVector() const { return cross(b - a, c - a); }
  Vec3 nearestTo(const Vec3& p) const;
};

// Of a closed mesh; below 0 if it faces inward.
double volumeWithin(const std::vector<Triangle>& mesh);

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
  std::vector<Triangle> triangles_;
  BoxTree tree_;
};

}  // namespace scallop
