#include <gtest/gtest.h>

#include <random>

#include "core/surface_analysis/gauss_map/complement.h"
#include "core/surface_analysis/gauss_map/tolerances.h"

namespace scallop::gauss {
namespace {

TEST(Stereographic, TakesCirclesToCirclesAndOppositesToInverses) {
  std::mt19937 random(2);
  std::normal_distribution<> any;
  const auto direction = [&] { return unit({any(random), any(random), any(random)}); };
  for (int round = 0; round < 50; ++round) {
    const Stereographic projection(direction());
    const Vec3 centre = direction(), point = direction();
    const Stereographic::Circle circle = projection.project(centre, angleBetween(centre, point));
    EXPECT_NEAR(distance(projection.project(point), circle.centre) / circle.radius, 1, 1e-9);
    EXPECT_NEAR(distance(projection.unproject(projection.project(point)), point), 0, 1e-9);
    EXPECT_NEAR(distance(projection.unproject(Stereographic::opposite(projection.project(point))), -point), 0, 1e-9);
  }
}

// A cap of 30 degrees projects to a ring from tan 15 to cot 15, whose axis is the circle half way between.
TEST(Complement, OfTwoCapsIsARingWithACircleForItsAxis) {
  const double latitude = 60 * kDegree, top = kPi / 2;
  const Track outline{{0, latitude}, {2 * kPi, latitude}, {2 * kPi, top}, {0, top}, {0, latitude}};
  const Patch cap(std::make_shared<Analytic>(Analytic::sphere(Frame::along({}, {0, 0, 1}), 10)), 1, {{outline}});
  const GaussMap map({&cap});
  const std::vector<Gap> gaps = bestDirections(map, 9).gaps;
  ASSERT_EQ(gaps.size(), 1);
  EXPECT_NEAR(gaps[0].angle, latitude, kCertainty);

  const std::vector<Polygon> ring = projectedComplement(map, gaps, Stereographic(poleFor(map)));
  const double inner = std::tan(15 * kDegree), outer = 1 / inner, middle = (inner + outer) / 2;
  ASSERT_EQ(ring.size(), 2);
  EXPECT_NEAR((signedArea(ring[0]) + signedArea(ring[1])) / (kPi * (outer * outer - inner * inner)), 1, 0.02);
  double length = 0;
  for (const std::vector<Vec2>& line : medialAxisOf(ring)) {
    for (size_t i = 1; i < line.size(); ++i) {
      EXPECT_NEAR(norm(line[i]), middle, 0.02);
      length += distance(line[i - 1], line[i]);
    }
  }
  EXPECT_NEAR(length / (2 * kPi * middle), 1, 0.02);
}

}  // namespace
}  // namespace scallop::gauss
