#include "core/geometry/triangle_tree.h"

#include <utility>

namespace scallop {

Vec3 Triangle::nearestTo(const Vec3& p) const {
  const Vec3 normal = areaVector();
  Vec3 best;
  double least = kInfinity;
  for (const auto& [from, to] : {std::pair{&a, &b}, std::pair{&b, &c}, std::pair{&c, &a}}) {
    if (dot(cross(*to - *from, p - *from), normal) > 0) continue;
    const Vec3 onSide = lerp(*from, *to, shareAlong(p, *from, *to));
    if (squaredNorm(p - onSide) >= least) continue;
    least = squaredNorm(p - onSide);
    best = onSide;
  }
  return least < kInfinity ? best : p - normal * (dot(p - a, normal) / squaredNorm(normal));
}

double volumeWithin(const std::vector<Triangle>& mesh) {
  double volume = 0;
  for (const Triangle& triangle : mesh) volume += dot(triangle.a - mesh.front().a, triangle.areaVector()) / 6;
  return volume;
}

TriangleTree::TriangleTree(std::vector<Triangle> triangles) : triangles_(std::move(triangles)) {
  std::vector<Box3> boxes(triangles_.size());
  for (size_t i = 0; i < boxes.size(); ++i)
    for (const Vec3& corner : {triangles_[i].a, triangles_[i].b, triangles_[i].c}) boxes[i].add(corner);
  tree_ = BoxTree(boxes);
}

TriangleTree::Nearest TriangleTree::nearest(const Vec3& p, double range) const {
  Nearest best;
  tree_.eachNear(p, range, [&](int triangle) {
    const double gap = distance(p, triangles_[triangle].nearestTo(p));
    if (gap < range) best = {range = gap, triangle};
  });
  return best;
}

bool TriangleTree::isWithin(const Vec3& p, double range) const {
  bool found = false;
  tree_.eachNear(p, range, [&](int triangle) {
    if (!(distance(p, triangles_[triangle].nearestTo(p)) < range)) return;
    found = true;
    range = 0;
  });
  return found;
}

}  // namespace scallop
