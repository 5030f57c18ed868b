#include "core/machining/toolpath/fitting.h"

#include <gtest/gtest.h>

#include <random>

namespace scallop::toolpath {
namespace {

double farthestFrom(const Polyline& reference, const Polyline& points) {
  double farthest = 0;
  for (size_t i = 1; i < points.size(); ++i) {
    for (const double share : {0.5, 1.0}) {
      double least = kInfinity;
      for (size_t k = 1; k < reference.size(); ++k) {
        least =
            std::min(least, distanceToSegment(lerp(points[i - 1], points[i], share), reference[k - 1], reference[k]));
      }
      farthest = std::max(farthest, least);
    }
  }
  return farthest;
}

TEST(Fitting, AHelixAboutAnyAxisIsFewArcs) {
  for (const ArcPlane plane : {ArcPlane::xy, ArcPlane::zx, ArcPlane::yz}) {
    Polyline points;
    for (int i = 0; i <= 600; ++i)
      points.push_back(outOfPlane({7 * std::cos(i * 0.01), -7 * std::sin(i * 0.01), i * 0.002}, plane));
    const Pass pass = fitLinesAndArcs(points, 0.001);
    ASSERT_EQ(pass.segments.size(), 2);
    EXPECT_NEAR(pass.segments[0].sweep + pass.segments[1].sweep, -6, 1e-9);
    EXPECT_NEAR(pass.segments[0].radius(), 7, 1e-9);
    EXPECT_NEAR(pass.length(), std::hypot(42, 1.2), 1e-9);
  }
}

TEST(Fitting, FreeLinesStrayToBothSidesOfACurve) {
  Polyline circle;
  for (int i = 0; i <= 3000; ++i) circle.push_back({10 * std::cos(i * 0.002), 10 * std::sin(i * 0.002), 0});
  const Polyline corners = fitLinesFreely(circle, 0.01);
  EXPECT_LE(std::max(farthestFrom(circle, corners), farthestFrom(corners, circle)), 0.01);
  // A chord that sags by twice the tolerance turns by the root of 8 * 0.02 / 10.
  EXPECT_LT(corners.size() - 1, 1.1 * 6 / std::sqrt(0.016));
  EXPECT_EQ(distance(corners.back(), circle.back()), 0);
}

TEST(Fitting, APolygonOnACircleKeepsItsCorners) {
  Polyline hexagon;
  for (int i = 0; i <= 6; ++i) hexagon.push_back({std::cos(i * kPi / 3), std::sin(i * kPi / 3), 0});
  EXPECT_NEAR(fitLinesAndArcs(hexagon, 0.01).length(), 6, 1e-12);
}

TEST(Fitting, AWayThereAndBackIsNotShortened) {
  const Polyline points{{0, 0, 0}, {5, 0, 0}, {2, 0, 0}, {2, 0, 0}, {9, 0, 0}};
  EXPECT_NEAR(fitLinesAndArcs(points, 0.01).length(), 15, 1e-12);
}

TEST(Fitting, StaysWithinTheToleranceOfRandomCurves) {
  std::mt19937 random(4);
  std::uniform_real_distribution<> any(-1, 1);
  for (int round = 0; round < 24; ++round) {
    const double tolerance = round % 2 == 0 ? 0.002 : 0.03, climb = round % 4 < 2 ? 0 : 0.02;
    Polyline points{{}};
    double heading = 0, bend = 0;
    for (int i = 0; i < 120; ++i) {
      if (i % 20 == 0) bend = any(random) * 0.1;
      heading += i % 47 == 0 ? 3 * any(random) : bend;
      const Vec3 step{std::cos(heading), std::sin(heading), climb * any(random)};
      points.push_back(points.back() + outOfPlane(step * 0.1, static_cast<ArcPlane>(round % 3)));
    }
    const Pass pass = fitLinesAndArcs(points, tolerance);
    const Polyline fitted = pass.sampled(tolerance / 20);
    EXPECT_LE(std::max(farthestFrom(points, fitted), farthestFrom(fitted, points)), 1.05 * tolerance) << round;
    EXPECT_EQ(distance(pass.end(), points.back()), 0);
    EXPECT_LT(pass.segments.size(), points.size() / 2);
  }
}

TEST(Segment, KnowsItsLowestPoint) {
  EXPECT_EQ((Segment{{0, 2, 5}, kPi, {0, 0, 5}, ArcPlane::yz}.lowest({0, -2, 5})), 3);
  EXPECT_EQ((Segment{{0, 2, 5}, -kPi, {0, 0, 5}, ArcPlane::yz}.lowest({0, -2, 5})), 5);
  EXPECT_EQ((Segment{{-2, 0, 5}, kPi, {0, 0, 5}, ArcPlane::zx}.lowest({2, 0, 5})), 3);
}

}  // namespace
}  // namespace scallop::toolpath
