#include "core/shelling/check/enclosure.h"

#include <gtest/gtest.h>

#include <random>

namespace scallop {
namespace {

// The points with |x| / 4 + |y| + |z| / 2 < 1.
std::vector<Triangle> octahedron() {
  std::vector<Triangle> mesh;
  for (const double x : {-4.0, 4.0})
    for (const double y : {-1.0, 1.0})
      for (const double z : {-2.0, 2.0}) mesh.push_back({{x, 0, 0}, {0, y, 0}, {0, 0, z}});
  return mesh;
}

int misjudged(const std::vector<Triangle>& mesh, int count, double spread) {
  std::mt19937 random(count);
  std::uniform_real_distribution<double> share(-spread, spread);
  std::vector<Vec3> points(count);
  for (Vec3& p : points) p = {4 * share(random), share(random), 2 * share(random)};
  const std::vector<bool> inside = enclosedBy({&mesh}, points);
  int wrong = 0;
  for (int i = 0; i < count; ++i)
    if (inside[i] != (std::abs(points[i].x) / 4 + std::abs(points[i].y) + std::abs(points[i].z) / 2 < 1)) ++wrong;
  return wrong;
}

TEST(Enclosure, AgreesWithTheFormulaOfAnOctahedron) {
  for (const int count : {0, 1, 2, 5, 3000})
    for (const double spread : {0.4, 1.2}) EXPECT_EQ(misjudged(octahedron(), count, spread), 0);
}

TEST(Enclosure, IsNotMisledByACrack) {
  std::vector<Triangle> mesh = octahedron();
  mesh.back().c = lerp(mesh.back().c, mesh.back().b, 0.01);
  EXPECT_EQ(misjudged(mesh, 3000, 0.6), 0);
}

}  // namespace
}  // namespace scallop
