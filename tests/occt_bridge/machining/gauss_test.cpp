#include <gmock/gmock.h>
#include <scallop/gauss.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepLib.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <Geom2d_Circle.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierSurface.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array2OfPnt.hxx>
#include <gp_Pln.hxx>

#include <random>

#include "core/machining/toolpath/pass.h"
#include "tests/occt_bridge/machining/paper_surfaces.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;
using toolpath::vecOf;

constexpr double kCertain = 0.01 * kDegree;

double angleOff(const Vec3& a, const Vec3& b) { return std::min(angleBetween(a, b), angleBetween(a, -b)); }

double leastAngle(const std::vector<Vec3>& normals, const Vec3& direction) {
  double greatest = 0;
  for (const Vec3& normal : normals) greatest = std::max(greatest, std::abs(dot(normal, direction)));
  return std::acos(std::min(greatest, 1.0));
}

std::vector<SlicingDirection> directionsOf(const TopoDS_Shape& shape) {
  const GaussResult result = gaussMap(shape);
  EXPECT_EQ(result.failure.value_or(Failure()).message, "");
  return result.directions;
}

// The expected values were computed from the control points by another program.
TEST(Gauss, FindsTheOptimumOfThePapersFirstSurface) {
  const SlicingDirection best = directionsOf(paperSurface(1)).at(0);
  EXPECT_LT(angleOff(vecOf(best.normal), {0.2388, -0.9691, -0.0625}), kCertain);
  EXPECT_NEAR(best.leastAngle, 78.05 * kDegree, kCertain);
}

TEST(Gauss, FindsBothOptimaOfThePapersSecondSurface) {
  const std::vector<SlicingDirection> found = directionsOf(paperSurface(2));
  ASSERT_GE(found.size(), 2);
  for (const Vec3& expected : {Vec3{0.9748, -0.2232, 0}, Vec3{-0.2232, 0.9748, 0}}) {
    EXPECT_LT(std::min(angleOff(vecOf(found[0].normal), expected), angleOff(vecOf(found[1].normal), expected)),
              kCertain);
  }
  EXPECT_NEAR(found[1].leastAngle, 45.93 * kDegree, kCertain);
}

TEST(Gauss, ThePapersOwnDirectionsAreWorse) {
  for (const auto& [number, printed, degrees] :
       {std::tuple{1, Vec3{0.248, -0.969, 0.001}, 74.44}, std::tuple{2, Vec3{0.975, -0.221, -0.002}, 45.80}}) {
    std::vector<Vec3> normals;
    normals.reserve(201 * 201);
    for (int i = 0; i <= 200; ++i) {
      for (int j = 0; j <= 200; ++j) normals.push_back(paperPoint(number, i / 200.0, j / 200.0).normal);
    }
    EXPECT_NEAR(leastAngle(normals, unit(printed)), degrees * kDegree, kCertain);
    const SlicingDirection best = directionsOf(paperSurface(number)).at(0);
    EXPECT_NEAR(leastAngle(normals, vecOf(best.normal)), best.leastAngle, kCertain);
  }
}

TEST(Gauss, ABlockHasItsFourDiagonals) {
  const std::vector<SlicingDirection> found = directionsOf(block(3, 4, 5));
  ASSERT_EQ(found.size(), 4);
  for (const SlicingDirection& direction : found) {
    EXPECT_NEAR(direction.leastAngle, std::acos(1 / std::sqrt(3)), 1e-8);
    for (const double coordinate : direction.normal) EXPECT_NEAR(std::abs(coordinate), 1 / std::sqrt(3), 1e-8);
  }
}

TEST(Gauss, MapsOfNoAreaAreNoSpecialCase) {
  const gp_Ax2 axis({1, 2, 3}, {2, -1, 2});
  const Vec3 along{2, -1, 2};
  const SlicingDirection flat = directionsOf(BRepBuilderAPI_MakeFace(gp_Pln(axis), 0, 1, 0, 1).Shape()).at(0);
  EXPECT_NEAR(angleOff(vecOf(flat.normal), along), kPi / 2, 1e-8);
  const SlicingDirection tube = directionsOf(BRepPrimAPI_MakeCylinder(axis, 2, 5).Face()).at(0);
  EXPECT_NEAR(angleOff(vecOf(tube.normal), along), 0, 1e-8);
  EXPECT_NEAR(tube.leastAngle, kPi / 2, 1e-7);
  // With its ends, the optima are a ring half way between the axis and the equator.
  const std::vector<SlicingDirection> can = directionsOf(BRepPrimAPI_MakeCylinder(axis, 2, 5).Shape());
  ASSERT_EQ(can.size(), 1);
  EXPECT_NEAR(can[0].leastAngle, kPi / 4, kCertain);

  // A cone's normals are 20 degrees from the equator.
  const std::vector<SlicingDirection> cone =
      directionsOf(BRepPrimAPI_MakeCone(axis, 5 * std::tan(20 * kDegree), 0, 5).Face());
  ASSERT_EQ(cone.size(), 2);
  EXPECT_NEAR(cone[0].leastAngle, 70 * kDegree, kCertain);
  EXPECT_NEAR(cone[1].leastAngle, 20 * kDegree, kCertain);
}

TEST(Gauss, SaysWhenThereIsNoGap) {
  for (const TopoDS_Shape& shape : {BRepPrimAPI_MakeSphere(5).Shape(), BRepPrimAPI_MakeSphere(5, 0, kPi / 2).Shape(),
                                    BRepPrimAPI_MakeTorus(5, 1).Shape()}) {
    const GaussResult result = gaussMap(shape, {{}, true});
    EXPECT_TRUE(result.directions.empty());
    EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("no gap")));
    EXPECT_THAT(result.svg, HasSubstr("no gap"));
  }
  EXPECT_NEAR(directionsOf(BRepPrimAPI_MakeSphere(5, 3 * kDegree, kPi / 2).Face()).at(0).leastAngle, 3 * kDegree,
              kCertain);
}

// A roof of two flat halves, as one surface: the directions between its two normals are not in the map.
TEST(Gauss, ACreaseWithinAFaceIsNotFilledIn) {
  TColgp_Array2OfPnt poles(1, 3, 1, 2);
  for (int i = 1; i <= 3; ++i) {
    for (int j = 1; j <= 2; ++j) poles(i, j) = gp_Pnt(i, j, i == 2 ? 1 : 0);
  }
  const std::array<double, 3> knots{0, 1, 2};
  const std::array<int, 3> across{2, 1, 2}, along{2, 2};
  const Handle(Geom_Surface) roof =
      new Geom_BSplineSurface(poles, TColStd_Array1OfReal(knots[0], 1, 3), TColStd_Array1OfReal(knots[0], 1, 2),
                              TColStd_Array1OfInteger(across[0], 1, 3), TColStd_Array1OfInteger(along[0], 1, 2), 1, 1);
  // With both ends, the normals are those of a block.
  const TopoDS_Shape end = BRepBuilderAPI_MakeFace(gp_Pln({}, {0, 1, 0}), 0, 1, 0, 1);
  EXPECT_NEAR(directionsOf(group({BRepBuilderAPI_MakeFace(roof, 1e-7), end})).at(0).leastAngle,
              std::acos(1 / std::sqrt(3)), kCertain);
}

TEST(Gauss, NoDirectionBeatsTheBestOnRandomTrimmedPatches) {
  std::mt19937 random(11);
  std::uniform_real_distribution<> any(-1, 1);
  for (int round = 0; round < 6; ++round) {
    gp_Trsf turn;
    turn.SetRotation({{}, {any(random), any(random), any(random)}}, 3 * any(random));
    TColgp_Array2OfPnt poles(0, 4, 0, 4);
    for (int i = 0; i < 25; ++i)
      poles(i % 5, i / 5) = gp_Pnt(i % 5, (i - i % 5) / 5.0, (1 + round) * 0.5 * any(random)).Transformed(turn);
    const Handle(Geom_Surface) surface = new Geom_BezierSurface(poles);
    const Handle(Geom2d_Curve) outline = new Geom2d_Circle(gp_Ax2d({0.5, 0.5}, {1, 0}), 0.45);
    const TopoDS_Face face =
        BRepBuilderAPI_MakeFace(surface, BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(outline, surface)));
    BRepLib::BuildCurves3d(face);

    std::vector<Vec3> normals;
    for (int ring = 0; ring <= 90; ++ring) {
      for (int spoke = 0; spoke < 720; ++spoke) {
        gp_Pnt point;
        gp_Vec du, dv;
        surface->D1(0.5 + 0.005 * ring * std::cos(spoke * kDegree / 2),
                    0.5 + 0.005 * ring * std::sin(spoke * kDegree / 2), point, du, dv);
        normals.push_back(unit({(du ^ dv).X(), (du ^ dv).Y(), (du ^ dv).Z()}));
      }
    }
    const std::vector<SlicingDirection> found = directionsOf(face);
    for (const SlicingDirection& direction : found) {
      EXPECT_NEAR(leastAngle(normals, vecOf(direction.normal)), direction.leastAngle, kCertain) << round;
    }
    for (int trial = 0; trial < 60; ++trial) {
      const Vec3 nudge = Vec3{any(random), any(random), any(random)} * std::pow(10, trial % 4 - 2);
      EXPECT_LT(leastAngle(normals, unit(vecOf(found.at(0).normal) + nudge)), found[0].leastAngle + kCertain) << round;
    }
  }
}

TEST(Gauss, ThePictureHasTheAxisAndTheCircle) {
  const std::string svg = gaussMap(paperSurface(2), {{}, true}).svg;
  for (const char* part : {"\"sphere\"", "\"complement\"", "\"medial-axis\"", "\"largest-circle\"", "45.93"})
    EXPECT_THAT(svg, HasSubstr(part));
  for (const char* fault : {"nan", "inf"}) EXPECT_THAT(svg, testing::Not(HasSubstr(fault)));
}

}  // namespace
}  // namespace scallop::test
