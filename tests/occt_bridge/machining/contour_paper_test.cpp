// Section 4 of "Optimal slicing of free-form surfaces", with its half-inch ball.
#include <gtest/gtest.h>

#include "core/geometry/triangle_tree.h"
#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/machining/contour_measures.h"
#include "tests/occt_bridge/machining/paper_surfaces.h"
#include "tests/support/rs274.h"

namespace scallop::test {
namespace {

constexpr double kRadius = kInch / 4;

// How far the surface is from the nearest place that the ball has been, away from a border of this share.
double greatestCusp(int number, const ToolPath& path, double border) {
  constexpr int kSamples = 160;
  const std::vector<Triangle> chords = centreChords(path, true);
  const TriangleTree cuts({&chords});
  double greatest = 0;
  for (int i = 0; i <= kSamples; ++i) {
    for (int j = 0; j <= kSamples; ++j) {
      const Vec3 point =
          paperPoint(number, lerp(border, 1 - border, 1.0 * i / kSamples), lerp(border, 1 - border, 1.0 * j / kSamples))
              .point;
      greatest = std::max(greatest, cuts.nearest(point).distance - kRadius);
    }
  }
  return greatest;
}

struct Experiment {
  Coordinates normal;
  double spacing, length;  // in inches
  int paths;
};

// The lengths and counts were computed from the control points by another program. Table 1 prints much the same.
double cuspOfExperiment(int number, const Experiment& experiment) {
  ContourOptions options = ballOptions(2 * kRadius, 0);
  options.normal = experiment.normal;
  options.spacing = experiment.spacing * kInch;
  const ContourResult result = contoured(paperSurface(number), options);
  EXPECT_NEAR(totalsOf(result.path).cutLength / kInch, experiment.length, 0.005 * experiment.length);
  EXPECT_NEAR(result.paths, experiment.paths, 0.02 * experiment.paths);
  // No pass runs along the edge, where the last plane may be a whole spacing away.
  return greatestCusp(number, result.path, 0.02);
}

void compareWithLevelPlanes(int number, const Experiment& level, const Experiment& optimal) {
  const double levelCusp = cuspOfExperiment(number, level), optimalCusp = cuspOfExperiment(number, optimal);
  std::printf("greatest cusp: %.4f mm with level planes, %.4f mm with the paper's optimum\n", levelCusp, optimalCusp);
  EXPECT_LT(optimalCusp, levelCusp / 2);
}

TEST(ContourPaper, Table1OnSurface1) {
  compareWithLevelPlanes(1, {{0, 0, 1}, 0.0051, 366.7, 209}, {{0.248, -0.969, 0.001}, 0.025, 367.8, 146});
}

TEST(ContourPaper, Table1OnSurface2) {
  compareWithLevelPlanes(2, {{0, 0, 1}, 0.01, 359.6, 364}, {{0.975, -0.221, -0.002}, 0.0267, 359.6, 134});
}

TEST(ContourPaper, AScallopLimitHoldsWithLittleMoreThanTheLeastLength) {
  constexpr double kScallop = 0.05;
  for (const int number : {1, 2}) {
    const TopoDS_Shape surface = paperSurface(number);
    const ContourOptions options = ballOptions(2 * kRadius, kScallop);
    const ContourResult result = contoured(surface, options);
    const double flatStepover = 2 * std::sqrt(kRadius * kRadius - (kRadius - kScallop) * (kRadius - kScallop));
    const double ratio = totalsOf(result.path).cutLength / (query::area(surface) / flatStepover);
    const double cusp = greatestCusp(number, result.path, 0);
    std::printf("surface %d: %.3f times the bound, greatest cusp %.4f mm\n", number, ratio, cusp);
    EXPECT_LE(ratio, 1.4);
    EXPECT_LE(cusp, kScallop + options.machining.tolerance);
    EXPECT_EQ(result.normals.size(), 1);
    EXPECT_TRUE(result.unreachedFaces.empty());
  }
}

TEST(ContourPaper, LinuxCncFollowsTheProgram) {
  if (!hasRs274()) GTEST_SKIP() << kNoRs274;
  const ToolPath path = contoured(paperSurface(1), ballOptions(2 * kRadius, 0.2)).path;
  EXPECT_TRUE(rs274Follows(path));
  EXPECT_TRUE(rs274Follows(path, {Post::grbl, Units::inches, 0, "surface 1"}));
}

}  // namespace
}  // namespace scallop::test
