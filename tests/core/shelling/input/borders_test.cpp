#include "core/shelling/input/borders.h"

#include <gtest/gtest.h>

#include "core/geometry/free_form.h"

namespace scallop::shelling {
namespace {

const Revolution kCone(std::make_shared<Line>(Vec3(), Vec3{1, 0, 1}), Vec3(), {0, 0, 1}, {{0, 0}, {2 * kPi, 1}}, {});

// From the apex, vertex 0, at the angle `u`. The pcurve starts at another.
Border generatorAt(double u, double startingAt, int vertex, bool forward) {
  const Vec3 up{0, 1, 0};
  const std::vector<Spline::Node> nodes{{0, {startingAt, 0, 0}, up}, {0.04, {u, 0.04, 0}, up}, {1, {u, 1, 0}, up}};
  return {vertex,
          std::make_shared<Line>(Vec3(), kCone.point({u, 1})),
          {0, vertex},
          forward,
          std::make_shared<Spline>(nodes, false),
          0,
          1};
}

TEST(Borders, APcurveThatJumpsAtAPoleIsSteadiedAndThePoleIsClosed) {
  std::vector<Border> wire{generatorAt(0, 0, 1, false), generatorAt(kPi, kPi / 2, 2, true)};
  steadyAtPoles(wire, kCone, 1e-4);
  for (const double s : {0.0, 0.02, 0.5}) EXPECT_NEAR(wire[1].pcurve->point(s).x, kPi, 1e-12) << s;
  ASSERT_EQ(wire.size(), 3);
  EXPECT_TRUE(wire[2].isPole());
  EXPECT_NEAR(wire[2].pcurve->point(wire[2].first).x, 0, 1e-12);
  EXPECT_NEAR(wire[2].pcurve->point(wire[2].last).x, kPi, 1e-12);
}

TEST(Borders, SoundOnesStay) {
  std::vector<Border> wire{generatorAt(0, 0, 1, false), generatorAt(kPi, kPi, 2, true)};
  const CurvePtr before = wire[1].pcurve;
  steadyAtPoles(wire, kCone, 1e-4);
  EXPECT_EQ(wire.size(), 2);
  EXPECT_EQ(wire[1].pcurve, before);
}

}  // namespace
}  // namespace scallop::shelling
