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

int TriangleTree::crossings(const Vec3& from, const Vec3& direction) const {
  const Vec3 inverse{1 / direction.x, 1 / direction.y, 1 / direction.z};
  const auto pierced = [&](const Box3& box) {
    double enter = 0, leave = kInfinity;
    for (int k = 0; k < 3; ++k) {
      const double one = (box.low[k] - from[k]) * inverse[k], other = (box.high[k] - from[k]) * inverse[k];
      enter = std::max(enter, std::min(one, other));
      leave = std::min(leave, std::max(one, other));
    }
    return enter <= leave * (1 + 1e-12);
  };
  int count = 0;
  tree_.anyWhere(pierced, [&](int index) {
    const Triangle& t = triangles_[index];
    const Vec3 a = t.a - from, b = t.b - from, c = t.c - from;
    const bool turn = dot(cross(a, b), c) > 0;
    const auto passes = [&](const Vec3& u, const Vec3& v) { return (dot(cross(u, v), direction) > 0) == turn; };
    if (passes(a, b) && passes(b, c) && passes(c, a)) ++count;
    return false;
  });
  return count;
}

bool TriangleTree::encloses(const Vec3& p) const {
  const bool first = crossings(p, {0.371, 0.593, 0.715}) % 2 == 1;
  if (first == (crossings(p, {-0.829, 0.241, -0.505}) % 2 == 1)) return first;
  return crossings(p, {0.467, -0.853, -0.233}) % 2 == 1;
}

}  // namespace scallop
