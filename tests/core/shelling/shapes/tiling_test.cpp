#include "core/shelling/shapes/tiling.h"

#include <gtest/gtest.h>

#include "core/geometry/free_form.h"

namespace scallop {
namespace {

// A band 2 high on a cylinder of radius 8, which rises by 2 for each unit of angle.
Ruled helicalBand(double turns) {
  const double angle = 2 * kPi * turns;
  const auto helix = [](double s) { return Vec3{8 * std::cos(s), 8 * std::sin(s), 2 * s}; };
  return {fitSpline(helix, 0, angle, {1e-6, 37, false, {}}),
          std::make_shared<Line>(Vec3{0, 0, 1}, Vec3()),
          {{0, 0}, {angle, 2}}};
}

// Evenly spaced samples of four turns lie on a straight line. And the tiles of a slanting band overlap.
TEST(Tiling, HasAHintForEveryPointOfAHelicalBand) {
  for (const double turns : {4.0, 12.5}) {
    const Ruled band = helicalBand(turns);
    const Box2 domain{{0, 0}, {2 * kPi * turns, 2}};
    const Tiling tiling(band, domain, 0.1);
    for (int i = 0; i < 2000; ++i) {
      const Vec2 uv = domain.at((i + 0.5) / 2000, i % 2 == 0 ? 0.003 : 0.997);
      const std::vector<Vec2> hints = tiling.hintsNear(band.point(uv), 0.05);
      const auto isNear = [&](Vec2 hint) { return std::abs(hint.x - uv.x) < 1; };
      ASSERT_TRUE(std::any_of(hints.begin(), hints.end(), isNear)) << turns << " turns, at " << uv.x;
    }
  }
}

}  // namespace
}  // namespace scallop
