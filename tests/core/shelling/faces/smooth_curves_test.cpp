#include "core/shelling/faces/smooth_curves.h"

#include <gtest/gtest.h>

#include "core/geometry/analytic.h"
#include "core/geometry/curve.h"
#include "core/shelling/faces/collocation.h"
#include "core/shelling/faces/nurbs_fit.h"

namespace scallop::shelling {
namespace {

Vec3 helix(double s) { return {10 * std::cos(s), 10 * std::sin(s), s}; }

TEST(SmoothCurves, FollowTheSplineWithFewerPolesAndSimpleKnots) {
  const std::shared_ptr<const Spline> spline = fitSpline(helix, 0, 9, {1e-6, 1, false, {}});
  const std::optional<SmoothCurve> smooth = smoothed(*spline, 1, 8, 1e-5);
  ASSERT_TRUE(smooth);
  EXPECT_LT(smooth->poles.size(), spline->nodes().size());
  const std::vector<double>& knots = smooth->knots.knots;
  const int degree = smooth->knots.degree;
  EXPECT_EQ(std::adjacent_find(knots.begin() + degree, knots.end() - degree), knots.end() - degree);
  KnotVector::Basis basis;
  for (int i = 0; i <= 997; ++i) {
    const double s = 1 + 7.0 * i / 997;
    smooth->knots.evaluate(s, basis);
    EXPECT_LT(distance(valueOf(basis, degree, smooth->poles.data(), 1), helix(s)), 1.2e-5) << s;
  }
}

TEST(FittedSurfaces, HaveTwoPolesInAStraightDirection) {
  const Analytic tube = Analytic::cylinder(Frame::along({}, {0, 0, 1}), 5);
  const Nurbs fitted(fitNurbs(tube, {{0, 0}, {2, 30}}, 1e-5, [](Vec2) { return true; }));
  EXPECT_EQ(fitted.net().axes[1].poleCount(), 2);
  for (const Vec2 uv : {Vec2{0.3, 1}, Vec2{1.1, 17}, Vec2{2, 30}})
    EXPECT_LT(distance(fitted.point(uv), tube.point(uv)), 1e-5);
}

}  // namespace
}  // namespace scallop::shelling
