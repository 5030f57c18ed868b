#include "core/shelling/input/apex.h"

#include <gtest/gtest.h>

#include "core/geometry/free_form.h"

namespace scallop {
namespace {

const Box2 kWhole{{0, 0}, {2 * kPi, 10}};

// With its apex on top, at the origin.
SurfacePtr coneOf(double slope) {
  return std::make_shared<Revolution>(std::make_shared<Line>(Vec3(), Vec3{1, 0, -slope}), Vec3(), Vec3{0, 0, 1}, kWhole,
                                      std::vector<double>());
}

TEST(Apex, AVeryFlatConeGetsAnOffsetThatDoesNotFold) {
  const SurfacePtr cone = coneOf(0.02), rounded = roundedAtApex(cone, kWhole, 1);
  ASSERT_TRUE(rounded);
  for (const double v : {0.003, 0.01, 0.05, 0.15, 1.0}) {
    const SurfacePoint here = rounded->at({2, v});
    EXPECT_LT(distance(here.point, cone->point({2, v})), 1e-3) << v;
    const Vec3 inside = here.point - here.normal * std::copysign(1.0, here.normal.z);
    // The cone's own offset is across the axis up to v = 0.02.
    EXPECT_GT(dot(inside, Vec3{std::cos(2.0), std::sin(2.0), 0}), 0) << v;
    EXPECT_TRUE(rounded->project(inside, {2, v}).regular) << v;
  }
}

TEST(Apex, ItsDerivativesAreThoseOfItsPoints) {
  const auto rounded = std::dynamic_pointer_cast<const FreeForm>(roundedAtApex(coneOf(0.02), kWhole, 1));
  ASSERT_TRUE(rounded);
  const double step = 1e-6;
  const SurfaceJet jet = rounded->jet({2, 0.05}), next = rounded->jet({2, 0.05 + step});
  EXPECT_LT(distance((next.point - jet.point) / step, jet.dv), 1e-6);
  EXPECT_LT(distance((next.dv - jet.dv) / step, jet.dvv), 1e-4);
}

TEST(Apex, AConeThatIsMeantStays) {
  for (const double slope : {0.0, 0.1, 1.0}) EXPECT_FALSE(roundedAtApex(coneOf(slope), kWhole, 1)) << slope;
}

}  // namespace
}  // namespace scallop
