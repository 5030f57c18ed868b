#include "core/geometry/triangle.h"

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

MeshPieces piecesOf(const FaceMeshes& meshes) {
  MeshPieces pieces;
  for (const std::vector<Triangle>& piece : meshes) pieces.push_back(&piece);
  return pieces;
}

double coneVolume(const std::vector<Triangle>& mesh, const Vec3& apex) {
  double sum = 0;
  for (const Triangle& triangle : mesh) sum += dot(triangle.a - apex, triangle.areaVector());
  return sum / 6;
}

double volumeWithin(const std::vector<Triangle>& mesh) { return mesh.empty() ? 0 : coneVolume(mesh, mesh.front().a); }

Box3 boxOf(const std::vector<Triangle>& mesh) {
  Box3 box;
  for (const Triangle& triangle : mesh) box.add(triangle.box());
  return box;
}

}  // namespace scallop
