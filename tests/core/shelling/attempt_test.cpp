// What an attempt keeps from the one before.
#include "core/shelling/attempt.h"

#include <gtest/gtest.h>

#include "core/support/indices.h"
#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

Part longBar() {
  std::vector<Vec2> outline{{100, 0}, {100, 10}};
  for (int x = 90; x > 0; x -= 10) outline.push_back({1.0 * x, x % 20 == 0 ? 10.0 : 12.0});
  append(outline, std::vector<Vec2>{{0, 10}, {0, 0}});
  return prism(outline, 6);
}

TEST(Attempts, ASecondThatIsTheSameClassifiesNothing) {
  Stages stages(longBar());
  const std::unique_ptr<Attempt> first = stages.run(), second = stages.run();
  EXPECT_EQ(first->segmentsClassified, countOf(first->network.segments));
  EXPECT_EQ(second->segmentsClassified, 0);
  EXPECT_EQ(usedLengthOf(second->mended.wireframe), usedLengthOf(first->mended.wireframe));
}

TEST(Attempts, ARemedyIsSolvedOnlyRoundItsSpotAndGivesWhatAFreshRunDoes) {
  Adjustments bead;
  bead.beads.push_back({{1, 5, 3}, {0.9, 5, 3}, 0.2, 11});
  Stages again(longBar()), fresh(longBar());
  again.run();
  const std::unique_ptr<Attempt> kept = again.run(bead), whole = fresh.run(bead);
  EXPECT_FALSE(kept->defect);
  EXPECT_LT(kept->segmentsClassified, whole->segmentsClassified / 4);
  EXPECT_EQ(usedLengthOf(kept->mended.wireframe), usedLengthOf(whole->mended.wireframe));
  EXPECT_EQ(again.boundary.faces.size(), longBar().faces.size() + 1);
}

TEST(Attempts, AMissingEdgeCostsOnlyItsTwoFaces) {
  Stages stages(box(10, 10, 10));
  const std::unique_ptr<Attempt> attempt = stages.run();
  Wireframe broken = stages.boundary.wireframe;
  broken.edges.pop_back();
  const Boundary rest = makeBoundary(broken, attempt->offset.sheets, attempt->offset.patches, {}, stages.tolerances,
                                     stages.memory.fitted);
  EXPECT_FALSE(rest.isWhole);
  EXPECT_EQ(rest.openLoops.size(), 2);
  EXPECT_EQ(rest.faces.size(), 4);
}

TEST(Attempts, ALaterStageAddsOnlyItsFaultsAwayFromTheKnownOnes) {
  std::optional<Defect> defect;
  addLater(defect, Defect::at(Stage::network, "a gap", {{0, 0, 0}}), 4);
  addLater(defect, Defect::at(Stage::check, "bad faces", {{3, 0, 0}, {9, 0, 0}, {10, 0, 0}}), 4);
  const Defect all = defect.value_or(Defect());
  EXPECT_EQ(all.cause, "a gap");
  ASSERT_EQ(all.faults.size(), 3);
  EXPECT_EQ(all.faults[1].point.x, 9);
  EXPECT_EQ(all.first().stage, Stage::network);
}

}  // namespace
}  // namespace scallop::shelling
