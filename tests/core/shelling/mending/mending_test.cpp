// Each test harms the closed wireframe of a cavity of 8 by 6 by 4.
#include "core/shelling/mending/mending.h"

#include <gtest/gtest.h>

#include "core/support/indices.h"
#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

class Mending : public testing::Test {
 protected:
  Edge& edgeThrough(const Vec3& p) {
    return *std::min_element(wireframe.edges.begin(), wireframe.edges.end(), [&](const Edge& a, const Edge& b) {
      return distance(a.middle(), p) < distance(b.middle(), p);
    });
  }
  Mended mended() const { return mend(wireframe, attempt->offset.sheets, stages.tolerances); }

  static constexpr double kLength = 4 * (8 + 6 + 4);
  Stages stages{box(10, 8, 6)};
  std::unique_ptr<Attempt> attempt = stages.run();
  Wireframe wireframe = attempt->classified;
};

TEST_F(Mending, LeavesAClosedWireframeAlone) {
  const Mended result = mended();
  EXPECT_TRUE(result.found.empty());
  EXPECT_EQ(result.wireframe.edges.size(), 12);
}

TEST_F(Mending, RestoresAnEdgeThatOnlyOneSheetVotedFor) {
  edgeThrough({5, 1, 1}).uses.pop_back();
  const Mended result = mended();
  ASSERT_EQ(result.found.size(), 2);
  EXPECT_EQ(result.found.front().fault.stage, Stage::classification);
  EXPECT_TRUE(result.leftOpen.empty());
  EXPECT_NEAR(usedLengthOf(result.wireframe), kLength, 1e-9);
}

TEST_F(Mending, JoinsNodesThatAreAHairApart) {
  Edge& edge = edgeThrough({5, 1, 1});
  Node apart = wireframe.nodes[edge.nodes[0]];
  apart.point.x += stages.tolerances.contraction / 2;
  edge.nodes[0] = countOf(wireframe.nodes);
  wireframe.nodes.push_back(apart);
  const Mended result = mended();
  EXPECT_EQ(result.found.size(), 2);
  EXPECT_TRUE(result.leftOpen.empty());
  EXPECT_EQ(result.wireframe.edges.size(), 12);
}

TEST_F(Mending, BridgesAnEdgeThatWasNeverTraced) {
  const Vec3 middle{1, 1, 3};
  eraseIf(wireframe.edges, [&](const Edge& edge) { return distance(edge.middle(), middle) < 1e-6; });
  const Mended result = mended();
  EXPECT_EQ(result.found.size(), 2);
  EXPECT_TRUE(result.leftOpen.empty());
  EXPECT_NEAR(usedLengthOf(result.wireframe), kLength, 1e-6);
}

TEST_F(Mending, BuildsNoBridgeFromANodeThatIsBarred) {
  const Vec3 middle{1, 1, 3};
  eraseIf(wireframe.edges, [&](const Edge& edge) { return distance(edge.middle(), middle) < 1e-6; });
  for (const Edge& edge : mend(wireframe, attempt->offset.sheets, stages.tolerances, {{1, 1, 1}}).wireframe.edges)
    EXPECT_GT(distance(edge.middle(), middle), 1e-3);
}

TEST_F(Mending, BuildsNoBridgeWhoseMiddleIsBarred) {
  const Vec3 middle{1, 1, 3};
  eraseIf(wireframe.edges, [&](const Edge& edge) { return distance(edge.middle(), middle) < 1e-6; });
  for (const Edge& edge : mend(wireframe, attempt->offset.sheets, stages.tolerances, {middle}).wireframe.edges)
    EXPECT_GT(distance(edge.middle(), middle), 1e-3);
}

TEST_F(Mending, DoesNotShrinkALongRunOfShortEdges) {
  const int edge = static_cast<int>(&edgeThrough({5, 1, 1}) - wireframe.edges.data());
  const double contraction = stages.tolerances.contraction;
  // The first is short enough to be swallowed, and the others grow so slowly that each could follow it.
  double step = 4 * stages.tolerances.weld;
  for (int i = 0, rest = edge; i < 60; ++i, rest = countOf(wireframe.edges) - 1) {
    const double s = wireframe.edges[rest].first + step;
    wireframe.split(rest, s, {wireframe.edges[rest].curve->point(s)}, attempt->offset.sheets);
    step = std::min(1.3 * step, contraction / 2);
  }
  EXPECT_NEAR(usedLengthOf(mended().wireframe), kLength, 2 * contraction);
}

TEST(MendingALargePart, JoinsMoreNodesThanASmallOneHas) {
  std::vector<Vec2> outline(200);
  for (int i = 0; i < 200; ++i) outline[i] = Vec2{std::cos(kPi * i / 100), std::sin(kPi * i / 100)} * 100;
  Stages stages(prism(outline, 6));
  const std::unique_ptr<Attempt> attempt = stages.run();
  Wireframe wireframe = attempt->mended.wireframe;
  for (Edge& edge : wireframe.edges) {
    if (std::abs(edge.headingAt(0).z) < 0.5) continue;
    for (int& node : edge.nodes) {
      wireframe.nodes.push_back({wireframe.nodes[node].point + Vec3{0, 0, stages.tolerances.contraction / 2}});
      node = countOf(wireframe.nodes) - 1;
    }
  }
  const Mended result = mend(wireframe, attempt->offset.sheets, stages.tolerances);
  EXPECT_EQ(result.found.size(), 800);
  EXPECT_TRUE(result.leftOpen.empty());
}

TEST_F(Mending, SaysWhereAnEdgeLeadsNowhere) {
  Edge stray = edgeThrough({5, 1, 1});
  stray.curve = std::make_shared<Line>(Vec3{50, 50, 50}, Vec3{1, 0, 0});
  stray.first = 0;
  stray.last = stray.length = 30;
  for (const int end : {0, 1}) {
    stray.nodes[end] = countOf(wireframe.nodes);
    wireframe.nodes.push_back({stray.curve->point(end * stray.last), stages.tolerances.weld});
  }
  wireframe.edges.push_back(stray);
  const Mended result = mended();
  ASSERT_EQ(result.leftOpen.size(), 2);
  EXPECT_EQ(result.leftOpen.front().fault.stage, Stage::traces);
  EXPECT_EQ(distance(result.leftOpen.front().fault.point, {50, 50, 50}), 0);
}

}  // namespace
}  // namespace scallop::shelling
