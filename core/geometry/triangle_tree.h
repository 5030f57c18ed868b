// Distance queries on a triangle mesh.
#pragma once

#include <utility>
#include <vector>

#include "core/geometry/box_tree.h"
#include "core/geometry/triangle.h"

namespace scallop {

class TriangleTree {
 public:
  struct Nearest {
    double distance = kInfinity;
    const Triangle* triangle = nullptr;
  };

  // The triangles must outlive the tree.
  explicit TriangleTree(const MeshPieces& mesh);

  // Finds no triangle when all are beyond `range`.
  Nearest nearest(const Vec3& p, double range = kInfinity) const;
  // As `nearest` finding one, but quicker.
  bool isWithin(const Vec3& p, double range) const;
  std::vector<Nearest> allWithin(const Vec3& p, double range) const;

 private:
  template <class Visit>
  void eachWithin(const Vec3& p, const double& range, Visit visit) const;

  std::vector<std::pair<const Triangle*, const Triangle*>> runs_;  // each is one item of the tree
  BoxTree tree_;
};

}  // namespace scallop
