#include "core/surface_analysis/gauss_map/empty_circles.h"

#include <gtest/gtest.h>

#include <random>

namespace scallop::gauss {
namespace {

// The circles enclose no point, and their triangles cover the sphere once. Only the hull does both.
void expectHullOf(const std::vector<Vec3>& normals, const std::vector<EmptyCircle>& circles) {
  double area = 0, deepest = 0;
  for (const EmptyCircle& circle : circles) {
    const auto& [a, b, c] = circle.corners;
    area += 2 * std::atan2(dot(cross(a, b), c), 1 + dot(a, b) + dot(b, c) + dot(c, a));
    for (const Vec3& normal : normals)
      deepest = std::max(deepest, std::abs(dot(normal, circle.centre)) - std::cos(circle.radius));
    for (int k = 0; k < 3; ++k) {
      int shared = 0;
      for (const Vec3& corner : circles.at(circle.neighbours[k]).corners)
        shared +=
            distance(corner, circle.corners[(k + 1) % 3]) == 0 || distance(corner, circle.corners[(k + 2) % 3]) == 0;
      EXPECT_EQ(shared, 2);
    }
  }
  EXPECT_NEAR(area, 4 * kPi, 1e-8);
  EXPECT_LT(deepest, 1e-11);
}

std::vector<Vec3> ring(double height, int count) {
  std::vector<Vec3> normals(count);
  for (int i = 0; i < count; ++i) normals[i] = unit(lifted(turned({1, 0}, 2 * kPi * i / count)) + Vec3{0, 0, height});
  return normals;
}

TEST(EmptyCircles, AreTheHullAfterEachBatchOfRandomNormals) {
  std::mt19937 random(4);
  std::normal_distribution<double> coordinate;
  EmptyCircles circles;
  std::vector<Vec3> all;
  for (const int count : {3, 1, 20, 200}) {
    std::vector<Vec3> batch(count);
    for (Vec3& normal : batch) normal = unit({coordinate(random), coordinate(random), coordinate(random)});
    all.insert(all.end(), batch.begin(), batch.end());
    circles.add(batch);
    // By Euler's formula.
    EXPECT_EQ(circles.widerThan(0).size(), 4 * all.size() - 4);
    expectHullOf(all, circles.widerThan(0));
  }
}

TEST(EmptyCircles, TakeNormalsThatShareCirclesRepeatOrAllButRepeat) {
  std::vector<Vec3> all;
  EmptyCircles circles;
  for (const double height : {0.0, 1.0, 1.0, -1.0, 1 + 1e-13, 1 + 1e-11, 1e-9}) {
    const std::vector<Vec3> batch = ring(height, 48);
    all.insert(all.end(), batch.begin(), batch.end());
    circles.add(batch);
  }
  expectHullOf(all, circles.widerThan(-1));
  const std::vector<EmptyCircle> caps = circles.widerThan(30 * kDegree);
  ASSERT_FALSE(caps.empty());
  for (const EmptyCircle& cap : caps) EXPECT_NEAR(cap.radius, 45 * kDegree, 1e-9);
}

TEST(EmptyCircles, AreOneHemisphereWhileTheNormalsLieOnAGreatCircle) {
  EmptyCircles circles;
  circles.add(ring(0, 7));
  ASSERT_EQ(circles.widerThan(0).size(), 1);
  EXPECT_DOUBLE_EQ(std::abs(circles.widerThan(0).front().centre.z), 1);
  EXPECT_DOUBLE_EQ(circles.widerThan(0).front().radius, kPi / 2);
}

}  // namespace
}  // namespace scallop::gauss
