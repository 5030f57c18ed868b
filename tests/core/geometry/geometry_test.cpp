#include <gtest/gtest.h>

#include "core/shelling/faces/nurbs_fit.h"
#include "core/shelling/input/hem.h"
#include "core/shelling/input/part.h"
#include "core/shelling/remedies/fairing.h"
#include "core/shelling/shapes/recognition.h"
#include "tests/core/shelling/stages.h"

namespace scallop {
namespace {

const Region kUnitSquare({{{0, 0}, {1, 0}, {1, 1}, {0, 1}}});

// A quarter of the cylinder of radius 5 about z.
Nurbs quarterCylinder() {
  const double w = std::sqrt(0.5);
  return Nurbs({{KnotVector{2, {0, 0, 0, 1, 1, 1}}, KnotVector{1, {0, 0, 1, 1}}},
                {{5, 0, 0}, {5, 0, 9}, {5, 5, 0}, {5, 5, 9}, {0, 5, 0}, {0, 5, 9}},
                {1, 1, w, w, 1, 1}});
}

TEST(Nurbs, ContinuesAConicExactly) {
  const Nurbs surface = quarterCylinder();
  for (const double u : {-0.6, 0.3, 1.7}) EXPECT_NEAR(norm(flat(surface.point({u, 1.5}))), 5, 1e-12);
  const Foot foot = surface.project({7 * std::cos(-0.4), 7 * std::sin(-0.4), 3}, {0.5, 0.5});
  EXPECT_TRUE(foot.regular);
  EXPECT_NEAR(foot.height, 2, 1e-9);
}

// x = s (2 - s) would come back past s = 1.
TEST(Spline, ThatSlowsDownAtItsEndDoesNotRunBack) {
  const Spline slowing({{0, {0, 0, 0}, {2, 0, 0}}, {0.95, {0.9975, 0, 0}, {0.1, 0, 0}}}, false);
  for (const double s : {0.96, 1.1, 2.0}) EXPECT_GT(slowing.jet(s).d1.x, 0) << s;
  const Spline parabola({{-1, {-1, 1, 0}, {1, -2, 0}}, {1, {1, 1, 0}, {1, 2, 0}}}, false);
  EXPECT_LT(distance(parabola.point(3), {3, 9, 0}), 1e-9);
}

TEST(Region, TakesAnOutlineThatIsNotFinite) {
  const Region region({{{0, 0}, {1, 0}, {1, kInfinity}, {0, 1}}});
  EXPECT_FALSE(region.contains({-1, 0.5}));
}

TEST(BasisTable, AgreesWithTheRecurrenceAtEveryDegreeAndPastTheKnots) {
  for (int degree = 1; degree <= 9; ++degree) {
    KnotVector knots{degree, std::vector<double>(degree + 1, -1)};
    for (const double knot : {-0.9, 0.2, 0.2, 0.7, 2.9})
      if (degree > 1 || knot != knots.knots.back()) knots.knots.push_back(knot);
    knots.knots.insert(knots.knots.end(), degree + 1, 3);
    const BasisTable table(knots);
    for (const double s : {-1.3, -1.0, -0.95, 0.0, 0.2, 0.5, 1.9, 3.0, 3.1}) {
      KnotVector::Basis expected{}, whole{}, values{};
      knots.evaluate(s, expected);
      table.evaluate<2>(s, whole);
      table.evaluate<0>(s, values);
      ASSERT_EQ(whole.firstPole, expected.firstPole);
      for (int i = 0; i <= degree; ++i) {
        EXPECT_NEAR(values.values[0][i], expected.values[0][i], 1e-9) << degree << " " << s;
        for (const int order : {0, 1, 2})
          EXPECT_NEAR(whole.values[order][i], expected.values[order][i], 1e-8) << degree << " " << s;
      }
    }
  }
}

TEST(Nurbs, FitsAnOffsetToItsTolerance) {
  const OffsetSurface moved(std::make_shared<Nurbs>(quarterCylinder()), -2);
  const Nurbs fitted(fitNurbs(moved, {{0, 0}, {1, 1}}, 1e-7, [](Vec2) { return true; }));
  for (int i = 0; i <= 97; ++i) EXPECT_NEAR(norm(flat(fitted.point({i / 97.0, 0.4}))), 3, 1e-7);
}

TEST(Nurbs, FitsAKinkInTheBendWithARepeatedKnot) {
  // z is 0, and (x - 1)^2 beyond x = 1. A quintic holds that exactly, with one knot four times.
  std::vector<Vec3> poles;
  for (const Vec2 pole : {Vec2{0, 0}, Vec2{0.5, 0}, Vec2{1.5, 0}, Vec2{2, 1}})
    for (const double y : {0.0, 1.0}) poles.push_back({pole.x, y, pole.y});
  const Nurbs kinked({{KnotVector{2, {0, 0, 0, 1, 2, 2, 2}}, KnotVector{1, {0, 0, 1, 1}}}, poles, {}});
  const Nurbs fitted(fitNurbs(kinked, {{0.3, 0}, {2, 1}}, 1e-7, [](Vec2) { return true; }));
  EXPECT_EQ(fitted.net().axes[0].poleCount(), 6 + 4);
  for (const double x : {0.4, 0.99, 1.01, 1.8})
    EXPECT_NEAR(fitted.point({x, 0.5}).z, std::pow(std::max(x - 1, 0.0), 2), 1e-12);
}

TEST(Hem, ExtendsASurfaceThatStallsAtItsBorder) {
  // x = u u, so the plain extension turns back at u = 0.
  const SurfacePtr stalling =
      std::make_shared<Nurbs>(NurbsNet{{KnotVector{2, {0, 0, 0, 1, 1, 1}}, KnotVector{1, {0, 0, 1, 1}}},
                                       {{0, 0, 0}, {0, 1, 0}, {0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}},
                                       {}});
  const SurfacePtr mended = hemmed(stalling, kUnitSquare, 0);
  ASSERT_TRUE(mended);
  const Foot foot = mended->project({-0.1, 0.5, 0.3}, {0, 0.5});
  EXPECT_TRUE(foot.regular);
  EXPECT_NEAR(foot.height, 0.3, 1e-12);
  EXPECT_FALSE(hemmed(std::make_shared<Nurbs>(quarterCylinder()), kUnitSquare, 0.1));
}

TEST(Hem, ExtendsASurfaceThatStallsJustPastItsBorder) {
  // x = 0.2 u + 0.8 u u, which turns back at x = -0.0125.
  const SurfacePtr slowing =
      std::make_shared<Nurbs>(NurbsNet{{KnotVector{2, {0, 0, 0, 1, 1, 1}}, KnotVector{1, {0, 0, 1, 1}}},
                                       {{0, 0, 0}, {0, 1, 0}, {0.1, 0, 0}, {0.1, 1, 0}, {1, 0, 0}, {1, 1, 0}},
                                       {}});
  EXPECT_FALSE(hemmed(slowing, kUnitSquare, 0.005));
  const SurfacePtr mended = hemmed(slowing, kUnitSquare, 0.1);
  ASSERT_TRUE(mended);
  EXPECT_NEAR(mended->point({-0.5, 0.5}).x, -0.1, 1e-12);
  EXPECT_NEAR(mended->point({0.5, 0.5}).x, 0.3, 1e-12);
}

TEST(Hem, LeavesAThreadOfAnyNumberOfTurns) {
  for (const double turns : {0.5, 1.8, 2.4, 4.3, 7.0, 12.0}) {
    const double end = 2 * kPi * turns;
    EXPECT_FALSE(hemmed(shelling::helicoid(turns, 1), Region({{{0, 3}, {end, 3}, {end, 8}, {0, 8}}}), 0.5)) << turns;
  }
}

TEST(Hem, LeavesAStallThatIsTrimmedAway) {
  // The speed along u, at u = 0, is 2 v - 0.4.
  const SurfacePtr stalling =
      std::make_shared<Nurbs>(NurbsNet{{KnotVector{2, {0, 0, 0, 1, 1, 1}}, KnotVector{1, {0, 0, 1, 1}}},
                                       {{0, 0, 0}, {0, 1, 0}, {-0.2, 0, 0}, {0.8, 1, 0}, {1, 0, 0}, {1, 1, 0}},
                                       {}});
  EXPECT_TRUE(hemmed(stalling, kUnitSquare, 0));
  EXPECT_FALSE(hemmed(stalling, Region({{{0.8, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0.6}}}), 0));
}

// A uniform cubic whose poles, 0.05 apart, are in turn `swing` above and below z = 0. At its knots it is a third of
// that high, and has the curvature 4 `swing` / 0.05².
SurfacePtr rippledSheet(double swing) {
  NurbsNet net{{KnotVector{3, {}}, KnotVector{1, {0, 0, 1, 1}}}, {}, {}};
  for (int i = -3; i <= 23; ++i) net.axes[0].knots.push_back(0.05 * i);
  for (int i = -1; i <= 21; ++i)
    for (const double y : {0.0, 1.0}) net.poles.push_back({0.05 * i, y, i % 2 == 0 ? swing : -swing});
  return std::make_shared<Nurbs>(net);
}

TEST(Fairing, LaysASmoothSurfaceOnTheCrestsOfRipples) {
  for (const double side : {-1.0, 1.0}) {
    const SurfacePtr fair = faired(rippledSheet(9e-4), kUnitSquare, side, 5e-3);
    ASSERT_TRUE(fair);
    for (int i = 0; i <= 200; ++i) {
      const Vec2 uv{i / 200.0, 0.5};
      const double lift = side * (fair->point(uv).z - rippledSheet(9e-4)->point(uv).z);
      EXPECT_GT(lift, -2e-5);
      EXPECT_LT(lift, 1e-3);
      EXPECT_TRUE(fair->project({uv.x, uv.y, side}, uv).regular);
    }
  }
}

TEST(Fairing, LeavesWhatDoesNotFoldOrIsNoRipple) {
  EXPECT_FALSE(faired(rippledSheet(4e-4), kUnitSquare, 1, 5e-3));
  EXPECT_FALSE(faired(rippledSheet(9e-4), kUnitSquare, 1, 5e-4));
  EXPECT_FALSE(faired(std::make_shared<Nurbs>(quarterCylinder()), kUnitSquare, -6, 0.03));
}

TEST(Recognition, FindsEachSurfaceAndRejectsANearMiss) {
  const Frame frame = Frame::along({3, -40, 7}, unit({1, 2, 2}));
  for (const Analytic& surface : {Analytic::plane(frame), Analytic::cylinder(frame, 4), Analytic::cone(frame, 4, 0.5),
                                  Analytic::sphere(frame, 4), Analytic::torus(frame, 9, 2)}) {
    std::vector<SurfacePoint> samples;
    for (int i = 0; i < 8; ++i)
      for (int j = 0; j < 8; ++j) samples.push_back(surface.at({0.15 * i, 0.12 * j}));
    EXPECT_EQ(recogniseSurface(samples, 1e-7).value().kind(), surface.kind());
    samples[20].point += samples[20].normal * 1e-3;
    EXPECT_FALSE(recogniseSurface(samples, 1e-4));
  }
}

TEST(Curves, AClosedCurveIsNotTakenForAPoint) {
  EXPECT_GE(flatSteps(Conic({1e3, 1e3, 0}, {2, 0, 0}, {0, 2, 0}), 0, 2 * kPi, 0.2).size(), 32U);
}

TEST(Flaps, OnlyASliverThatLiesBackToBackIsTurnedOver) {
  for (const double width : {0.01, 2.0}) {
    const SurfacePtr plane = std::make_shared<Analytic>(Analytic::plane(Frame::along({}, {0, 0, 1})));
    const CurvePtr line = std::make_shared<Line>(Vec3{}, Vec3{1, 0, 0});
    shelling::Part part{{{{plane, 1, {{{0, 0}, {9, 0}, {9, 9}, {0, 9}}}}, plane, 1},
                         {{plane, -1, {{{0, 0}, {9, 0}, {9, width}, {0, width}}}}, plane, -1}},
                        {{line, 0, 9, {0, 1}, {0, 1}, {line, line}}},
                        {}};
    shelling::turnFlapsOver(part, 0.05);
    EXPECT_EQ(part.faces[0].sense, 1);
    EXPECT_EQ(part.faces[1].sense, width < 0.05 ? 1 : -1);
  }
}

// A circle that ends at twice the speed at which it starts.
TEST(Spline, FollowsALoopWhoseSpeedJumpsAtItsSeam) {
  const auto loop = [](double s) {
    return Vec3{std::cos(2 * kPi * s * (2 + s) / 3), std::sin(2 * kPi * s * (2 + s) / 3), 0};
  };
  const auto spline = fitSpline(loop, 0, 1, {1e-6, 4, true, {}});
  for (int i = 0; i <= 10000; ++i) ASSERT_LT(distance(spline->point(i / 1e4), loop(i / 1e4)), 1e-5) << i;
}

// The jump is right at a node, where the derivative is measured across it.
TEST(Spline, StaysNearAFunctionThatJumps) {
  const auto step = [](double s) { return Vec3{s, s < 0.5 ? 0.0 : 1.0, 0}; };
  const auto spline = fitSpline(step, 0, 1, {1e-6, 2, false, {}, 12});
  for (int i = 0; i <= 10000; ++i) EXPECT_LT(std::abs(spline->point(i / 1e4).y - 0.5), 1);
}

// The parabola y = x² bends about (0, 0.5) at its apex. Every point below that on its axis is nearest to the apex.
TEST(Curves, TheNearestPointIsFoundFromBesideTheCentreOfABend) {
  const CurvePtr parabola = fitSpline([](double x) { return Vec3{x, x * x, 0}; }, -1, 1, {1e-9, 1, false, {}});
  EXPECT_NEAR(nearestParameter(*parabola, {0, 0.499, 0}, 0.1, -1, 1), 0, 1e-7);
}

TEST(Nurbs, ThatIsStraightReachesFarPastItsBorder) {
  const Foot foot = quarterCylinder().project({6, 8, 500}, {0.5, 0.5});
  EXPECT_TRUE(foot.regular);
  EXPECT_NEAR(foot.uv.y, 500.0 / 9, 1e-9);
}

}  // namespace
}  // namespace scallop
