#include <gmock/gmock.h>
#include <scallop/gcode.h>
#include <scallop/path_curves.h>
#include <tbb/task_arena.h>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <GProp_GProps.hxx>
#include <TopoDS.hxx>

#include "core/geometry/triangle_tree.h"
#include "core/geometry/vec.h"
#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/machining/contour_measures.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

TopoDS_Face faceOf(const TopoDS_Shape& shape, int number) {
  return TopoDS::Face(query::subShapes(shape, TopAbs_FACE)(number));
}

ContourOptions planes(const Coordinates& normal, double spacing) {
  ContourOptions options = ballOptions(4, 0);
  options.normal = normal;
  options.spacing = spacing;
  return options;
}

TEST(Contour, ContactPointsLieOnThePlanesWhereverThePartIsSetUp) {
  const Vec3 middle{3, -2, 7}, normal = Vec3{2, 1, 2} / 3;
  ContourOptions options = planes({2, 1, 2}, 1.5);
  options.machining.setup = {{0, 1, 0}, {1, 1, 1}};
  const ContourResult result = contoured(BRepPrimAPI_MakeSphere(gp_Pnt(3, -2, 7), 10), options);
  for (const Triangle& chord : centreChords(result.path, true)) {
    const Vec3 centre = Vec3{chord.a.x, chord.a.z, -chord.a.y} + Vec3{1, 1, 1};
    EXPECT_NEAR(distance(centre, middle), 12, options.machining.tolerance);
    EXPECT_NEAR(std::remainder(dot(middle + unit(centre - middle) * 10, normal), 1.5), 0, options.machining.tolerance);
  }
  // The middle is at 6, and the upper half runs from 6 - 10 sqrt(8) / 3 to 16: the planes -3 to 15.
  EXPECT_EQ(result.paths, 13);
}

TEST(Contour, TheBallRollsOverConvexEdges) {
  // Each level from 2 to 8 is one loop round the block. The tip may not go under it, so there is none at 0.
  const ContourResult result = contoured(block(20, 10, 9), planes({0, 0, 1}, 2));
  EXPECT_EQ(result.paths, 4);
  EXPECT_NEAR(totalsOf(result.path).cutLength, 4 * (60 + 4 * kPi), 0.02);
  EXPECT_EQ(totalsOf(result.path).retractions, 0);
}

TEST(Contour, ClimbingGoesClockwiseRoundAPostFromTheTopDown) {
  for (const CutDirection direction : {CutDirection::climb, CutDirection::conventional}) {
    ContourOptions options = ballOptions(4, 0.1);
    const TopoDS_Shape post = BRepPrimAPI_MakeCylinder(5, 12);
    options.faces = {faceOf(post, 1)};
    options.machining.direction = direction;
    std::vector<double> heights;
    for (const Triangle& chord : centreChords(contoured(post, options).path, true)) {
      if (distance(chord.a, chord.b) < options.machining.tolerance) continue;
      EXPECT_EQ(cross(flat(chord.a), flat(chord.b)) < 0, direction == CutDirection::climb);
      if (heights.empty() || std::abs(heights.back() - chord.a.z) > 0.1) heights.push_back(chord.a.z);
    }
    // The two outlines come last.
    ASSERT_GT(heights.size(), 8);
    EXPECT_TRUE(std::is_sorted(heights.rbegin() + 2, heights.rend()));
  }
}

TEST(Contour, ClimbingOnAFloorHasTheUncutStockOnItsRight) {
  const TopoDS_Shape slab = block(20, 10, 3);
  ContourOptions options = planes({1, 0, 0}, 3);
  options.faces = {faceOf(slab, 6)};
  options.machining.direction = CutDirection::climb;
  const std::vector<Triangle> cuts = centreChords(contoured(slab, options).path, true);
  ASSERT_EQ(cuts.size(), 6);
  for (size_t i = 1; i < cuts.size(); ++i)
    EXPECT_LT(cross(flat(cuts[i].b - cuts[i].a), flat(cuts[i].a - cuts[i - 1].a)), 0);
}

TEST(Contour, FacesThatWereNotChosenAreSparedAndWhatTheyHideIsReported) {
  // The floor of a slot 10 wide: a strip as wide as the radius is out of reach along each wall.
  const TopoDS_Shape part = BRepAlgoAPI_Cut(block(30, 20, 10), block(10, 20, 10, {10, 0, 4}));
  ContourOptions options = ballOptions(4, 0.05);
  int floor = 1;
  while (std::abs(query::tightBounds(faceOf(part, floor)).CornerMax().Z() - 4) > 0.01) ++floor;
  options.faces = {faceOf(part, floor)};
  const ContourResult result = contoured(part, options);
  EXPECT_THAT(result.unreachedFaces, testing::ElementsAre(floor));
  EXPECT_NEAR(result.unreachedArea, 2 * 2 * 20, 4);
  EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("cannot reach")));
  double farthest = 0;
  for (const Vec3& centre : centresAlong(result.path, 1)) farthest = std::max(farthest, std::abs(centre.x - 15));
  EXPECT_NEAR(farthest, 3, options.machining.tolerance);
}

TEST(Contour, ASlotExactlyAsWideAsTheBallIsCutToItsFloor) {
  const TopoDS_Shape part = BRepAlgoAPI_Cut(block(14, 10, 10), block(4, 10, 10, {5, 0, 4}));
  const std::vector<Triangle> chords = centreChords(contoured(part, ballOptions(4, 0.05)).path, true);
  const TriangleTree cuts({&chords});
  for (const double y : {0.0, 3.3, 10.0}) EXPECT_NEAR(cuts.nearest({7, y, 4}).distance, 2, 0.01);
}

TEST(Contour, ADomeTakesTwoFamiliesAndHasNoGapAtItsSeam) {
  const ContourResult result = contoured(BRepPrimAPI_MakeSphere(10, 0, kPi / 2), ballOptions(4, 0.05));
  EXPECT_EQ(result.normals.size(), 2);
  const std::vector<Triangle> chords = centreChords(result.path, true);
  const TriangleTree cuts({&chords});
  // Under asin(2 / 12) the tip would be under the dome.
  for (double latitude = 0.17; latitude < kPi / 2; latitude += 0.01) {
    for (const double longitude : {0.0, 0.7, kPi / 2}) {
      const Vec3 normal{std::cos(latitude) * std::cos(longitude), std::cos(latitude) * std::sin(longitude),
                        std::sin(latitude)};
      EXPECT_LE(cuts.nearest(normal * 10).distance, 2.06);
    }
  }
}

TEST(Contour, AFaceOrASolidThatLooksTheWrongWayIsStillCutFromAbove) {
  const TopoDS_Shape slab = block(10, 10, 5);
  const auto lengthOf = [](const TopoDS_Shape& shape) {
    return totalsOf(contoured(shape, ballOptions(4, 0.1)).path).cutLength;
  };
  EXPECT_NEAR(lengthOf(faceOf(slab, 6).Reversed()), lengthOf(faceOf(slab, 6)), 0.01);
  EXPECT_NEAR(lengthOf(slab.Reversed()), lengthOf(slab), 0.01);
}

TEST(Contour, TheTipKeepsBetweenTheFloorAndTheSafeHeight) {
  ContourOptions options = ballOptions(4, 0.1);
  options.machining.floor = 4.5;
  options.machining.safeHeight = 30;
  Box3 box;
  for (const Vec3& centre : centresAlong(contoured(BRepPrimAPI_MakeSphere(10), options).path, 1)) box.add(centre);
  EXPECT_NEAR(box.low.z - 2, 4.5, options.machining.tolerance);
  EXPECT_GE(box.low.z - 2, 4.5 - 1e-5);
  EXPECT_DOUBLE_EQ(box.high.z - 2, 30);
}

TEST(Contour, CurvesLieOnThePartAndAreAsLongAsTheCuts) {
  ContourOptions options = planes({1, 0, 0}, 2);
  options.machining.setup = {{1, 0, 0}, {50, 60, 70}};
  const ContourResult result = contoured(block(9, 10, 20), options);
  const TopoDS_Shape curves = curvesOf(result.path);
  EXPECT_TRUE(query::isValid(curves));
  EXPECT_EQ(query::count(curves, TopAbs_WIRE), 4);
  GProp_GProps properties;
  BRepGProp::LinearProperties(curves, properties);
  EXPECT_NEAR(properties.Mass(), 4 * (60 + 4 * kPi), 0.02);
  // The tip is 2 under the levels 2 to 8.
  EXPECT_NEAR(properties.CentreOfMass().Distance({3, 5, 10}), 0, 0.01);
}

TEST(Contour, TheProgramDoesNotDependOnTheNumberOfThreads) {
  const TopoDS_Shape part = BRepAlgoAPI_Cut(block(20, 20, 8), BRepPrimAPI_MakeSphere(gp_Pnt(6, 8, 9), 7).Shape());
  const auto program = [&](int threads) {
    return tbb::task_arena(threads).execute([&] { return gcodeOf(contoured(part, ballOptions(4, 0.1)).path).program; });
  };
  EXPECT_TRUE(program(1) == program(tbb::task_arena::automatic));
}

TEST(Contour, RefusesWithTheCause) {
  const TopoDS_Shape slab = block(20, 10, 3);
  const auto refusal = [&](const std::function<void(ContourOptions&)>& change) {
    ContourOptions options = ballOptions(4, 0.1);
    change(options);
    const Failure failure = contour(slab, options).failure.value_or(Failure());
    return nameOf(failure.code) + (": " + failure.message);
  };
  using Options = ContourOptions;
  EXPECT_THAT(refusal([](Options& o) { o.machining.tool.shape = ToolShape::flat; }),
              HasSubstr("invalid_argument: this operation needs a ball"));
  EXPECT_THAT(refusal([](Options& o) { o.spacing = 1; }), HasSubstr("either a scallop height or a spacing"));
  EXPECT_THAT(refusal([](Options& o) { o.scallop = 2; }), HasSubstr("under the tool's radius"));
  EXPECT_THAT(refusal([](Options& o) { o.scallop = 1e-12; }), HasSubstr("from 0.0005 mm"));
  EXPECT_THAT(refusal([](Options& o) { o.normal = Coordinates{}; }), HasSubstr("must be a direction"));
  EXPECT_THAT(refusal([](Options& o) { o.machining.safeHeight = 2; }), HasSubstr("above the top"));
  EXPECT_THAT(refusal([](Options& o) { o.faces = {faceOf(block(1, 1, 1), 1)}; }), HasSubstr("not a face of the shape"));
  EXPECT_THAT(refusal([](Options& o) { o.machining.floor = 4; }),
              HasSubstr("empty_result: nothing would be cut: the floor"));
  EXPECT_THAT(refusal([&](Options& o) { o.faces = {faceOf(slab, 5)}; }),
              HasSubstr("empty_result: nothing would be cut: the ball can reach none"));
  EXPECT_THAT(refusal([](Options& o) {
                o = planes({0, 0, 1}, 5);
              }),
              HasSubstr("empty_result: nothing would be cut: no plane crosses"));
}

}  // namespace
}  // namespace scallop::test
