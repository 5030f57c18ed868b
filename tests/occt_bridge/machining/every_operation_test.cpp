// What all machining operations promise alike: meshes, limits, progress, cancelling and any number of threads.
#include <gmock/gmock.h>
#include <scallop/contour.h>
#include <scallop/gauss.h>
#include <scallop/gcode.h>
#include <scallop/planar.h>
#include <scallop/pocket.h>
#include <scallop/probe.h>
#include <scallop/raster.h>
#include <scallop/verify.h>
#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRep_Builder.hxx>
#include <Message_ProgressIndicator.hxx>
#include <Poly_Triangulation.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <set>

#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/machining/ball_models.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

MachiningOptions withTool(ToolShape shape, double diameter = 6, double tolerance = 0.05) {
  MachiningOptions options;
  options.tool = {shape, diameter};
  options.tolerance = tolerance;
  return options;
}

RasterOptions rasterOptions(double scallop, double stepover = 0) {
  return {withTool(ToolShape::ball), scallop, stepover, 0, {}};
}

ContourOptions contourOptions(double scallop, double spacing = 0) {
  return {withTool(ToolShape::ball), scallop, spacing, {}, {}};
}

PocketOptions pocketOptions() {
  PocketOptions options;
  options.machining = withTool(ToolShape::flat);
  return options;
}

VerifyOptions verifyOptions(const Tool& tool) {
  VerifyOptions options;
  options.tool = tool;
  options.tolerance = 0.05;
  options.scallop = 0.2;
  return options;
}

// One face, in single precision, as an STL file gives it.
TopoDS_Face asMesh(const TopoDS_Shape& shape) {
  const std::vector<Triangle> triangles = meshPart(shape, 0.005).triangles;
  const int count = static_cast<int>(triangles.size());
  const Handle(Poly_Triangulation) mesh = new Poly_Triangulation(3 * count, count, false);
  for (int t = 0, node = 0; t < count; ++t) {
    for (const Vec3& p : {triangles[t].a, triangles[t].b, triangles[t].c})
      mesh->SetNode(++node, gp_Pnt(static_cast<float>(p.x), static_cast<float>(p.y), static_cast<float>(p.z)));
    mesh->SetTriangle(t + 1, {node - 2, node - 1, node});
  }
  TopoDS_Face face;
  BRep_Builder().MakeFace(face, mesh);
  return face;
}

std::string messageOf(const std::optional<Failure>& failure) {
  return failure && failure->code == FailureCode::invalidArgument ? failure->message : "";
}

TEST(MeshInput, IsFinishedAsItsSolidIs) {
  RasterOptions options = rasterOptions(0.2);
  options.machining.setup.origin = {1, 2, 3};
  const MachiningResult result = raster(asMesh(domeOnPlate()), options);
  ASSERT_FALSE(result.failure) << result.failure.value_or(Failure()).message;
  VerifyOptions checking = verifyOptions(options.machining.tool);
  checking.setup = options.machining.setup;
  for (const TopoDS_Shape& part : {domeOnPlate(), TopoDS_Shape(asMesh(domeOnPlate()))}) {
    const VerifyResult checked = verify(part, gcodeOf(result.path).program, checking);
    EXPECT_FALSE(checked.failure || checked.gouges);
    // The plate outside the ring where the ball would meet the dome, whose radius is the root of 11^2 - 3^2.
    EXPECT_GT(checked.dueArea, 32 * 32 - kPi * 112);
    EXPECT_EQ(checked.uncutArea, 0);
  }
  for (const Move& move : result.path.moves) EXPECT_GE(move.to[2], -5 - 3 - 1e-5);
}

TEST(MeshInput, GetsALevelOnEachOfItsFloors) {
  const TopoDS_Shape pockets = group({block(12, 12, 9, {3, 3, 7.3}), block(12, 12, 9, {20, 3, 4.1})});
  const TopoDS_Shape part = cut(cut(block(42, 18, 10), pockets), block(2, 2, 9, {36, 3, 8.5}));
  const MachiningResult result = pocket(asMesh(part), pocketOptions());
  ASSERT_FALSE(result.failure) << result.failure.value_or(Failure()).message;
  std::set<long> hundredths;
  for (const Move& move : result.path.moves)
    if (move.kind == MoveKind::cut) hundredths.insert(std::lround(100 * move.to[2]));
  EXPECT_THAT(hundredths, testing::IsSupersetOf({730, 410}));
  EXPECT_THAT(result.warnings, testing::ElementsAre("the tool cannot reach these floors: Z 8.5"));
  const VerifyResult checked = verify(part, gcodeOf(result.path).program, verifyOptions(result.path.tool));
  EXPECT_FALSE(checked.failure || checked.gouges);
  EXPECT_EQ(checked.uncutArea, 0);
}

TEST(MeshInput, IsRefusedWhereSurfacesAreNeeded) {
  const TopoDS_Face mesh = asMesh(block(9, 9, 5));
  PlanarOffsetOptions offsetting;
  offsetting.distance = 1;
  for (const std::optional<Failure>& failure :
       {contour(mesh, contourOptions(0.1)).failure, gaussMap(mesh).failure, skeleton(mesh, {}).failure,
        probe(mesh, {withTool(ToolShape::ball)}).failure, planarOffset(mesh, offsetting).failure})
    EXPECT_THAT(messageOf(failure), HasSubstr("the part is a mesh"));
}

TEST(SizeLimits, RefuseAJobBeforeItStarts) {
  const TopoDS_Shape globe = BRepPrimAPI_MakeSphere(500).Shape(), small = block(60, 60, 60);
  PocketOptions shallow = pocketOptions(), fine = pocketOptions();
  shallow.stepdown = 1e-9;
  fine.machining = withTool(ToolShape::flat, 0.01, 0.001);
  VerifyOptions close = verifyOptions({ToolShape::ball, 6});
  close.tolerance = 0.005;
  ContourOptions tinyBall = contourOptions(0.001);
  tinyBall.machining = withTool(ToolShape::ball, 0.01, 0.001);
  for (const std::optional<Failure>& failure :
       {raster(globe, rasterOptions(0.001)).failure, raster(small, rasterOptions(0, 1e-9)).failure,
        raster(block(1e-3, 60, 1), rasterOptions(0, 5e-4)).failure, raster(block(2e5, 1, 1), rasterOptions(1)).failure,
        contour(globe, contourOptions(0.001)).failure, contour(small, contourOptions(0, 5e-4)).failure,
        contour(small, tinyBall).failure, pocket(small, shallow).failure, pocket(small, fine).failure,
        probe(BRepPrimAPI_MakeSphere(5000).Shape(), {withTool(ToolShape::ball, 6, 0.001)}).failure,
        verify(BRepPrimAPI_MakeSphere(2e4).Shape(), "G0 X0 Y0 Z0\nG1 X1 F1", close).failure})
    EXPECT_THAT(messageOf(failure), HasSubstr("the job is too large"));
}

TEST(Approach, ShortensThePlungesOfBothFinishes) {
  const TopoDS_Shape well = cut(block(20, 20, 30), block(14, 14, 30, {3, 3, 5}));
  TopoDS_Face floor;
  for (TopExp_Explorer face(well, TopAbs_FACE); face.More(); face.Next()) {
    if (std::abs(query::tightBounds(face.Current()).CornerMax().Z() - 5) < 1e-6) floor = TopoDS::Face(face.Current());
  }
  const auto longestPlunges = [&](std::optional<double> approach) {
    RasterOptions rastering = rasterOptions(0.2);
    ContourOptions contouring = contourOptions(0.2);
    rastering.faces = contouring.faces = {floor};
    rastering.approach = contouring.approach = approach;
    std::vector<double> lengths;
    for (const ToolPath& path : {raster(well, rastering).path, contour(well, contouring).path}) {
      double longest = 0;
      for (size_t i = 1; i < path.moves.size(); ++i) {
        if (path.moves[i].kind == MoveKind::plunge && path.moves[i - 1].kind == MoveKind::rapid)
          longest = std::max(longest, path.moves[i - 1].to[2] - path.moves[i].to[2]);
      }
      lengths.push_back(longest);
    }
    return lengths;
  };
  EXPECT_THAT(longestPlunges({}), testing::Each(testing::DoubleNear(26, 1e-3)));
  EXPECT_THAT(longestPlunges(2), testing::Each(testing::DoubleNear(2, 1e-9)));
  EXPECT_THAT(longestPlunges(-1), testing::Each(0));
}

// Says "cancel" just once, when the job is that far.
class Onlooker : public Message_ProgressIndicator {
 public:
  explicit Onlooker(double patience) : patience_(patience) {}

  std::vector<double> shown;

 private:
  bool UserBreak() override { return GetPosition() >= patience_ && !std::exchange(hasSpoken_, true); }
  void Show(const Message_ProgressScope& /*scope*/, bool /*force*/) override { shown.push_back(GetPosition()); }

  double patience_;
  bool hasSpoken_ = false;
};

struct Outcome {
  std::optional<Failure> failure;
  std::string text;
};

Outcome outcomeOf(const MachiningResult& result) { return {result.failure, gcodeOf(result.path).program}; }

Outcome runOnDome(const std::string& operation, const Message_ProgressRange& progress = {}) {
  const TopoDS_Shape part = domeOnPlate();
  if (operation == "raster") return outcomeOf(raster(part, rasterOptions(0.2), progress));
  if (operation == "contour") return outcomeOf(contour(part, contourOptions(0.2), progress));
  if (operation == "pocket") return outcomeOf(pocket(part, pocketOptions(), progress));
  if (operation == "probe") return outcomeOf(probe(part, {withTool(ToolShape::ball)}, progress));
  if (operation == "gauss") {
    const GaussResult result = gaussMap(part, {{}, true}, progress);
    return {result.failure, result.svg};
  }
  VerifyOptions options = verifyOptions({ToolShape::ball, 6});
  options.drawMap = true;
  const VerifyResult result = verify(part, runOnDome("raster").text, options, progress);
  return {result.failure, result.map + std::to_string(result.cusp99)};
}

class EveryOperation : public testing::TestWithParam<std::string> {};

TEST_P(EveryOperation, ReportsProgressInSteps) {
  Onlooker user(kInfinity);
  ASSERT_FALSE(runOnDome(GetParam(), user.Start()).failure);
  EXPECT_TRUE(std::is_sorted(user.shown.begin(), user.shown.end()));
  EXPECT_GE(std::set<double>(user.shown.begin(), user.shown.end()).size(), 5U);
  EXPECT_NEAR(user.GetPosition(), 1, 1e-9);
}

TEST_P(EveryOperation, CanBeCancelledAtAnyStage) {
  for (const double patience : {0.0, 0.1, 0.35, 0.45, 0.6}) {
    Onlooker user(patience);
    EXPECT_EQ(runOnDome(GetParam(), user.Start()).failure.value_or(Failure()).code, FailureCode::cancelled) << patience;
  }
}

TEST_P(EveryOperation, GivesTheSameOnAnyNumberOfThreads) {
  const auto textOn = [](int threads) {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
    return tbb::task_arena(threads).execute([] { return runOnDome(GetParam()).text; });
  };
  const std::string alone = textOn(1);
  EXPECT_GT(alone.size(), 200U);
  EXPECT_TRUE(textOn(5) == alone);
}

INSTANTIATE_TEST_SUITE_P(Machining, EveryOperation,
                         testing::Values("gauss", "contour", "raster", "probe", "pocket", "verify"),
                         [](const auto& test) { return test.param; });

}  // namespace
}  // namespace scallop::test
