#include "core/shelling/classification/classification.h"

#include <gtest/gtest.h>

#include "core/support/indices.h"
#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

TEST(Classification, KeepsJustTheEdgesOfTheCavity) {
  const std::unique_ptr<Attempt> attempt = Stages(box(10, 8, 6)).run();
  EXPECT_GT(attempt->classified.edges.size(), 12);
  EXPECT_NEAR(usedLengthOf(attempt->classified), 4 * (8 + 6 + 4), 1e-9);
  for (const Edge& edge : attempt->classified.edges) EXPECT_TRUE(edge.uses.empty() || edge.isPaired());
}

TEST(Classification, KeepsTheMitresOfAnOutwardWall) {
  EXPECT_NEAR(usedLengthOf(Stages(box(10, 8, 6), true).run()->classified), 4 * (12 + 10 + 8), 1e-9);
}

// The offsets of the two sides of the arm pass through each other.
TEST(Classification, DropsAllOfAnArmThatIsThinnerThanTwoWalls) {
  Stages stages(prism({{0, 0}, {10, 0}, {10, 3}, {20, 3}, {20, 4.5}, {10, 4.5}, {10, 8}, {0, 8}}, 6));
  EXPECT_NEAR(usedLengthOf(stages.run()->classified), 4 * (8 + 6 + 4), 1e-9);
}

TEST(Classification, TheWallIsWhatLiesWithinItsThickness) {
  Stages stages(box(10, 8, 6));
  const std::unique_ptr<Attempt> attempt = stages.run();
  const Wall wall(stages.subject.index, stages.request, attempt->offset, stages.tolerances);
  EXPECT_TRUE(wall.inAnyPiece({5, 4, 0.99}));
  EXPECT_FALSE(wall.inAnyPiece({5, 4, 1.01}));
  EXPECT_TRUE(wall.inFront({5, 4, 3}));
  EXPECT_FALSE(wall.inFront({5, 4, -0.1}));
}

}  // namespace
}  // namespace scallop::shelling
