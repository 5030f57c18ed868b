#include "core/shelling/sheets/sheets.h"

#include <gtest/gtest.h>

#include "core/support/indices.h"
#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

TEST(Sheets, EachFaceOfABoxMovesByTheThickness) {
  Stages stages(box(10, 8, 6));
  const std::unique_ptr<Attempt> attempt = stages.run();
  ASSERT_EQ(attempt->offset.sheets.size(), 6);
  const std::array<double, 6> fromCentre{3, 4, 3, 4, 2, 2};
  for (int face = 0; face < 6; ++face)
    EXPECT_NEAR(attempt->offset.patches[face].height({5, 4, 3}, {}), fromCentre[face], 1e-12);
}

TEST(Sheets, NeighboursOnOnePlaneShareOne) {
  Stages stages(prism({{0, 0}, {5, 0}, {10, 0}, {10, 8}, {0, 8}}, 6));
  const std::unique_ptr<Attempt> attempt = stages.run();
  EXPECT_EQ(attempt->offset.sheets.size(), 6);
  EXPECT_EQ(attempt->offset.patches[0].sheet, attempt->offset.patches[1].sheet);
}

// The tip of this wedge has a half angle of 5.7 degrees, so its mitre would stand out by 10 thicknesses.
TEST(Sheets, AJoinIsRoundOnlyPastTheMitreLimit) {
  Stages stages(prism({{0, 0}, {50, -5}, {50, 5}}, 6), true);
  const std::unique_ptr<Attempt> attempt = stages.run();
  for (int e = 0; e < countOf(stages.subject.part.edges); ++e) {
    const bool isTip = stages.subject.part.edges[e].vertices == std::array{0, 3};
    EXPECT_EQ(attempt->offset.joins.edges[e].fill, isTip ? EdgeJoin::Fill::round : EdgeJoin::Fill::mitre);
  }
}

}  // namespace
}  // namespace scallop::shelling
