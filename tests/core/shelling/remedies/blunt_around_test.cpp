#include <gtest/gtest.h>

#include "core/shelling/remedies/remedies.h"
#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

TEST(BluntAround, GivesUpTheMitresAtAnExposureAndNoOthers) {
  const Part part = box(10, 10, 10);
  Stages stages(part, /*outward=*/true);
  const std::unique_ptr<Attempt> attempt = stages.run();
  const Adjustments none;
  Ripples ripples(part, stages.request, 0);
  const Scene scene{stages.subject.index, stages.request, stages.tolerances, *attempt, none, ripples};
  Spot spot;
  spot.faults = {{{-1, -1, -1}, Stage::sheets}};
  EXPECT_FALSE(bluntAround(scene, 0, spot));

  spot.exposures.resize(1);
  ASSERT_TRUE(bluntAround(scene, 0, spot));
  EXPECT_EQ(spot.kept.blunted.edges.size(), 3);
  for (const int e : spot.kept.blunted.edges) EXPECT_EQ(norm(part.vertices[part.edges[e].vertices[0]].point), 0);
  EXPECT_FALSE(stages.run(spot.kept)->defect);
}

}  // namespace
}  // namespace scallop::shelling
