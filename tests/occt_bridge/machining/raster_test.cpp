#include <gmock/gmock.h>
#include <scallop/gcode.h>
#include <scallop/raster.h>
#include <scallop/verify.h>

#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <TopoDS.hxx>
#include <random>

#include "core/geometry/triangle_tree.h"
#include "core/machining/toolpath/pass.h"
#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/query/faces.h"
#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/machining/ball_models.h"
#include "tests/occt_bridge/machining/contour_measures.h"
#include "tests/support/rs274.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

constexpr double kRadius = 2, kScallop = 0.05, kTolerance = 0.01;

RasterOptions finishing(double angle = 0) {
  RasterOptions options;
  options.machining.tool = {ToolShape::ball, 2 * kRadius};
  options.scallop = kScallop;
  options.angle = angle;
  return options;
}

ToolPath pathOf(const TopoDS_Shape& shape, const RasterOptions& options) {
  const MachiningResult result = raster(shape, options);
  if (result.failure) throw std::runtime_error(result.failure->message);
  return result.path;
}

// The most that is left on any of the points that `pointAt` gives for two shares.
template <class PointAt>
double highestCusp(const ToolPath& path, const PointAt& pointAt) {
  std::vector<Triangle> dots;
  for (const Vec3& centre : centresAlong(path, 0.05)) dots.push_back({centre, centre, centre});
  const TriangleTree tree({&dots});
  std::mt19937 random(1);
  std::uniform_real_distribution<double> share(0, 1);
  double highest = -kInfinity;
  for (int i = 0; i < 3000; ++i) {
    const double u = share(random), v = share(random);
    highest = std::max(highest, tree.nearest(pointAt(u, v)).distance - kRadius);
  }
  return highest;
}

template <class Distance>
double leastClearance(const ToolPath& path, const Distance& distanceTo) {
  double least = kInfinity;
  for (const Vec3& centre : centresAlong(path, 0.05)) least = std::min(least, distanceTo(centre) - kRadius);
  return least;
}

Vec3 round(double radius, double turns, double z) {
  return {radius * std::cos(2 * kPi * turns), radius * std::sin(2 * kPi * turns), z};
}

class RasterAtAngle : public testing::TestWithParam<double> {};

// The hull of a section alone would gouge this dome by millimetres.
TEST_P(RasterAtAngle, FinishesADomeAndItsCreaseWithoutAGouge) {
  const ToolPath path = pathOf(domeOnPlate(), finishing(GetParam()));
  EXPECT_NEAR(leastClearance(path, distanceToDomeOnPlate), 0, kTolerance);
  const auto onDome = [](double u, double v) {
    const double slope = u * 70 * kDegree;
    return round(8 * std::sin(slope), v, 8 * std::cos(slope));
  };
  EXPECT_LT(highestCusp(path, onDome), kScallop + kTolerance);
  const double crease = std::sqrt(10 * 10 - kRadius * kRadius);
  EXPECT_LT(highestCusp(path, [&](double u, double v) { return round(lerp(crease, 16.0, u * u), v, 0); }),
            kScallop + kTolerance);
}

TEST_P(RasterAtAngle, FinishesBothSidesOfASteepGroove) {
  const double slope = 69 * kDegree, half = 12 / std::tan(slope);
  const TopoDS_Shape groove = prismOf({{-9, -3}, {9, -3}, {9, 12}, {half, 12}, {0, 0}, {-half, 12}, {-9, 12}}, 15);
  const auto onSides = [&](double u, double v) {
    const double up = lerp(kRadius * std::tan(slope), 12 / std::sin(slope), std::abs(2 * u - 1));
    return Vec3{std::copysign(up * std::cos(slope), u - 0.5), 15 * v, up * std::sin(slope)};
  };
  EXPECT_LT(highestCusp(pathOf(groove, finishing(GetParam())), onSides), kScallop + kTolerance);
}

TEST_P(RasterAtAngle, FindsTheFloorOfASlotThatBarelyFits) {
  const TopoDS_Shape slot =
      prismOf({{-9, -3}, {9, -3}, {9, 6}, {2.05, 6}, {2.05, 0}, {-2.05, 0}, {-2.05, 6}, {-9, 6}}, 30);
  const auto onFloor = [](double u, double v) { return Vec3{0.08 * (u - 0.5), 30 * v, 0}; };
  EXPECT_LT(highestCusp(pathOf(slot, finishing(GetParam())), onFloor), kScallop + kTolerance);
}

INSTANTIATE_TEST_SUITE_P(Degrees, RasterAtAngle, testing::Values(0, 37, 86, -90));

TEST(Raster, EntersAHoleThatFitsAndNotOneThatDoesNot) {
  const auto hole = [](double x, double diameter) {
    return BRepPrimAPI_MakeCylinder(gp_Ax2({x, 7.3, 2}, gp::DZ()), diameter / 2, 20).Shape();
  };
  const ToolPath path = pathOf(cut(cut(block(30, 15, 10), hole(7.1, 4.1)), hole(22, 3.98)), finishing());
  EXPECT_LT(highestCusp(path, [](double, double) { return Vec3{7.1, 7.3, 2}; }), kScallop + kTolerance);
  for (const Vec3& centre : centresAlong(path, 0.05)) {
    if (distance(flat(centre), {22, 7.3}) < 3) {
      ASSERT_GT(centre.z, 10);
    } else if (distance(flat(centre), {7.1, 7.3}) < 3 && centre.z < 10) {
      ASSERT_LT(distance(flat(centre), {7.1, 7.3}), 0.05 + kTolerance);
    }
  }
}

TEST(Raster, FinishesADimpleThatTheBallFills) {
  for (const double radius : {kRadius, kRadius + 0.01}) {
    const Vec3 middle{7.1, 7.3, 10.5};
    const TopoDS_Shape part = cut(block(15, 15, 10), BRepPrimAPI_MakeSphere(gp_Pnt(7.1, 7.3, 10.5), radius));
    const auto inDimple = [&](double u, double v) {
      const double slope = u * 70 * kDegree;
      return middle + round(radius * std::sin(slope), v, -radius * std::cos(slope));
    };
    EXPECT_LT(highestCusp(pathOf(part, finishing()), inDimple), kScallop + kTolerance);
  }
}

TEST(Raster, ASheetThinnerThanAnyStepIsNotMissed) {
  const TopoDS_Shape fin = group({block(20, 20, 2), block(0.001, 0.001, 9, {10.37, 9.21, 2})});
  const auto toFin = [](const Vec3& p) { return distance(p, {10.37, 9.21, std::min(p.z, 11.0)}); };
  EXPECT_NEAR(leastClearance(pathOf(fin, finishing(20)), toFin), 0, kTolerance);
}

TEST(Raster, APrismGetsTheHullsOwnArcsAndNothingExtra) {
  const MachiningResult result =
      raster(prismOf({{0, 0}, {30, 0}, {30, 10}, {15, 10}, {15, 5}, {0, 5}}, 20), finishing());
  // Both edges have a pass within half a spacing, and the first is on one.
  const double spacing = 2 * std::sqrt(kScallop * (2 * kRadius - kScallop));
  EXPECT_EQ(result.paths, static_cast<int>(std::ceil(20 / spacing + 0.5)));
  int rolls = 0;
  for (const Move& move : result.path.moves) {
    if (move.kind != MoveKind::cut || move.sweep == 0 || move.to[1] > 20) continue;
    ++rolls;
    EXPECT_NEAR(toolpath::segmentOf(move).radius(), kRadius, 1e-12);
    EXPECT_NEAR(std::abs(move.sweep), kPi / 2, 1e-12);
  }
  EXPECT_EQ(rolls, 3 * (1 + static_cast<int>(20 / spacing)));
  EXPECT_EQ(totalsOf(result.path).retractions, 0);
}

TEST(Raster, AStepoverGivesEvenPassesOneWay) {
  for (const CutDirection direction : {CutDirection::climb, CutDirection::conventional}) {
    RasterOptions options = finishing();
    options.scallop = 0;
    options.stepover = 1.5;
    options.machining.direction = direction;
    const ToolPath path = pathOf(domeOnPlate(), options);
    double y = -kInfinity;
    for (size_t m = 1; m < path.moves.size(); ++m) {
      const Move& move = path.moves[m];
      if (move.kind != MoveKind::cut) continue;
      ASSERT_NEAR(std::remainder(move.to[1] + 16, 1.5), 0, 1e-9);
      ASSERT_GE(move.to[1], y - 1e-9);
      y = move.to[1];
      // The uncut side is +Y. A clockwise tool climbs with that on its right, so towards -X.
      ASSERT_GE((direction == CutDirection::climb ? -1 : 1) * (move.to[0] - path.moves[m - 1].to[0]), -1e-9);
    }
    EXPECT_EQ(y, 17);
  }
}

TEST(Raster, LeavesStockAndKeepsAboveTheFloor) {
  RasterOptions options = finishing(15);
  options.machining.leave = 0.5;
  options.machining.floor = 3;
  const ToolPath path = pathOf(domeOnPlate(), options);
  EXPECT_NEAR(leastClearance(path, distanceToDomeOnPlate), 0.5, kTolerance);
  EXPECT_NEAR(leastClearance(path, [](const Vec3& p) { return p.z; }), 3, 0.001);
  const auto aboveFloor = [](double u, double v) {
    const double slope = u * std::acos(5 / 10.5);
    return round(8.5 * std::sin(slope), v, 8.5 * std::cos(slope));
  };
  EXPECT_LT(highestCusp(path, aboveFloor), kScallop + kTolerance);
}

TEST(Raster, CutsOnlyChosenFacesAndAvoidsTheRest) {
  const TopoDS_Shape part = domeOnPlate();
  RasterOptions options = finishing();
  options.faces = {
      TopoDS::Face(query::subShapes(part, TopAbs_FACE)(query::nearestFaces(part, {0, 4.8, 6.4}, 1).at(0)))};
  const ToolPath path = pathOf(part, options);
  EXPECT_NEAR(leastClearance(path, distanceToDomeOnPlate), 0, kTolerance);
  for (const Move& move : path.moves) {
    if (move.kind != MoveKind::cut) continue;
    EXPECT_NEAR(norm(toolpath::vecOf(move.to) + Vec3{0, 0, kRadius}), 10, kTolerance);
  }
}

TEST(Raster, FollowsTheSetUp) {
  RasterOptions options = finishing();
  options.machining.setup = {{0, 0, -1}, {0, 0, -5}};
  const auto onUnderside = [](double u, double v) { return Vec3{32 * u - 16, 32 * v - 16, 0}; };
  EXPECT_NEAR(highestCusp(pathOf(domeOnPlate(), options), onUnderside), kScallop, kTolerance);
}

TEST(Raster, ARealPartPassesVerifyAndLinuxCnc) {
  const TopoDS_Shape screw = exchange::readPart(SCALLOP_OCCT_DATA_DIR "/step/screw.step").shape;
  RasterOptions options = finishing();
  options.machining.setup.up = {1, 0.2, 0.5};
  const ToolPath path = pathOf(screw, options);
  VerifyOptions check;
  check.tool = options.machining.tool;
  check.setup = options.machining.setup;
  check.scallop = kScallop;
  const VerifyResult result = verify(screw, gcodeOf(path).program, check);
  EXPECT_LT(result.depth, kTolerance);
  EXPECT_GT(result.dueArea, 300);
  EXPECT_EQ(result.uncutArea, 0);
  EXPECT_THAT(result.rapidsInStock, testing::IsEmpty());
  if (!hasRs274()) GTEST_SKIP() << kNoRs274;
  EXPECT_TRUE(rs274Follows(path));
}

TEST(Raster, RefusesBadOptions) {
  const auto messageWith = [](const auto& change) {
    RasterOptions options = finishing();
    change(options);
    const std::optional<Failure> failure = raster(block(900, 900, 5), options).failure;
    return failure && failure->code == FailureCode::invalidArgument ? failure->message : "";
  };
  using testing::HasSubstr;
  EXPECT_THAT(messageWith([](RasterOptions& o) { o.scallop = 0; }), HasSubstr("either"));
  EXPECT_THAT(messageWith([](RasterOptions& o) { o.stepover = 1; }), HasSubstr("either"));
  EXPECT_THAT(messageWith([](RasterOptions& o) { o.scallop = 1.5; }), HasSubstr("half the tool's radius"));
  EXPECT_THAT(messageWith([](RasterOptions& o) { o.scallop = 0.001; }), HasSubstr("too many"));
  EXPECT_THAT(messageWith([](RasterOptions& o) { o.angle = kInfinity; }), HasSubstr("angle"));
  EXPECT_THAT(messageWith([](RasterOptions& o) { o.machining.tool.shape = ToolShape::flat; }), HasSubstr("ball"));
}

}  // namespace
}  // namespace scallop::test
