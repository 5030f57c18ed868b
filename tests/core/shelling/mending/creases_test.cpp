#include "core/shelling/mending/creases.h"

#include <gtest/gtest.h>

#include "core/geometry/free_form.h"
#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

const Tolerances kTolerances(1);
// The parabola y = x², offset by 1 into its hollow, crosses itself at these parameters and this height.
const double kCrossing = std::sqrt(0.75);
constexpr double kHeight = 1.25;

Sheet foldedSheet() {
  const CurvePtr parabola = fitSpline([](double x) { return Vec3{x, x * x, 0}; }, -3, 3, {1e-9, 2, false, {}});
  const Box2 domain{{-3, -3}, {3, 3}};
  const auto base = std::make_shared<Extrusion>(parabola, Vec3{0, 0, 1}, domain, std::vector<double>());
  Sheet sheet = sheetOf(std::make_shared<OffsetSurface>(base, -1), domain);
  sheet.sense = -1;
  return sheet;
}

// An edge along z = 0 runs up one layer to the crossing, and another goes on along the other. The crease is dropped.
Wireframe withCreaseDropped(const Sheet& sheet) {
  const auto pointAt = [&](double u) { return sheet.surface->point({u, 0}); };
  const auto border = [&](double from, double to, std::array<int, 2> nodes) {
    Edge edge = lineBetween(pointAt(from), pointAt(to), nodes);
    edge.curve = fitSpline(pointAt, edge.first = from, edge.last = to, {kTolerances.fit, 2, false, {}});
    edge.uses = {{0, 1, true, (from + to) / 2, {(from + to) / 2, 0}}, {kKeptFaces, 1, false, 0, {}}};
    return edge;
  };
  const Vec3 crossing{0, kHeight, 0};
  const auto crease = [&](double z, int far) {
    Edge edge = lineBetween(crossing, {0, kHeight, z}, {1, far});
    edge.touches = {{0, 1, true, 1, {kCrossing, z / 2}}, {0, 1, true, 1, {-kCrossing, z / 2}}};
    return edge;
  };
  return {{{pointAt(-2)}, {crossing}, {pointAt(2)}, {{0, kHeight, 2}}, {{0, kHeight, -2}}},
          {border(-2, -kCrossing, {0, 1}), border(kCrossing, 2, {1, 2}), crease(2, 3), crease(-2, 4)}};
}

// Seen from the front, which is towards +y, the face is on the left of the edges: below z = 0.
TEST(Creases, OneIsKeptFromAChangeOfLayerIntoTheFace) {
  const std::vector<Sheet> sheets{foldedSheet()};
  Wireframe wireframe = withCreaseDropped(sheets[0]);
  keepCreases(wireframe, sheets, kTolerances);
  EXPECT_TRUE(wireframe.edges[2].uses.empty());
  ASSERT_TRUE(wireframe.edges[3].isPaired());
  for (const Use& use : wireframe.edges[3].uses) EXPECT_EQ(use.uv.x, use.forward ? -kCrossing : kCrossing);
}

TEST(Creases, OneThatWasNeverTracedIsFoundFromTheChangeOfLayer) {
  const std::vector<Sheet> sheets{foldedSheet()};
  Wireframe wireframe = withCreaseDropped(sheets[0]);
  wireframe.edges.resize(2);
  const std::vector<Seed> seeds = seedsOfLostCreases(wireframe, sheets, kTolerances);
  ASSERT_EQ(seeds.size(), 1);
  EXPECT_NEAR(seeds[0].uv[0].x, -kCrossing, 1e-4);
  EXPECT_NEAR(seeds[0].uv[1].x, kCrossing, 1e-4);
  EXPECT_LT(distance(seeds[0].point, {0, kHeight, 0}), 1e-9);
}

TEST(Creases, NoneIsKeptWhereTheOutlineStaysOnItsLayer) {
  const std::vector<Sheet> sheets{foldedSheet()};
  Wireframe wireframe = withCreaseDropped(sheets[0]);
  Edge& onward = wireframe.edges[1] = wireframe.edges[0];
  onward.uses[0].forward = false;
  keepCreases(wireframe, sheets, kTolerances);
  EXPECT_TRUE(wireframe.edges[2].uses.empty());
  EXPECT_TRUE(wireframe.edges[3].uses.empty());
}

TEST(Creases, OneThatEndsJustBesideAChangeOfLayerIsJoinedToIt) {
  const std::vector<Sheet> sheets{foldedSheet()};
  Wireframe wireframe = withCreaseDropped(sheets[0]);
  keepCreases(wireframe, sheets, kTolerances);
  wireframe.edges[3].nodes[0] = 5;
  wireframe.nodes.push_back({{0, kHeight, -kTolerances.contraction / 2}});
  keepCreases(wireframe, sheets, kTolerances);
  EXPECT_EQ(wireframe.edges[3].nodes, (std::array{1, 4}));
}

}  // namespace
}  // namespace scallop::shelling
