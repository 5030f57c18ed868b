// What infills add to the wall, and what notches take from it.
#include <gtest/gtest.h>

#include "tests/core/shelling/stages.h"

namespace scallop::shelling {
namespace {

// A square of 10 with one corner cut off by 0.2. Its faces are y = 0, x = 10, the chamfer, y = 10, x = 0, and the ends.
Part chamfered() { return prism({{0, 0}, {10, 0}, {10, 9.8}, {9.8, 10}, {0, 10}}, 10); }

TEST(Infills, OneAddsWhatIsBehindAllItsOffsetsWithinItsBall) {
  Adjustments adjustments;
  adjustments.infills.push_back({{10.9, 10.9, 5}, 1, {{1, {}}, {3, {}}}});
  Stages stages(chamfered(), true);
  EXPECT_FALSE(stages.run()->wall.value().inAnyPiece({10.9, 10.9, 5}));
  const std::unique_ptr<Attempt> attempt = stages.run(adjustments);
  const Wall& wall = attempt->wall.value();
  EXPECT_TRUE(wall.inAnyPiece({10.9, 10.9, 5}));
  EXPECT_FALSE(wall.inAnyPiece({11.1, 10.9, 5}));
  EXPECT_FALSE(wall.inAnyPiece({10.9, 10.9, 6.1}));

  adjustments.unfilled.push_back({10.9, 10.9, 5.5});
  EXPECT_FALSE(stages.run(adjustments)->wall.value().inAnyPiece({10.9, 10.9, 5}));
}

// All of the mitre at the mouth of a slot is in front of the offset of the lower face across it.
TEST(Infills, ANotchTakesNothingThatIsWithinTheThickness) {
  const Part slotted = prism({{0, 0}, {10, 0}, {10, 10}, {5.5, 10}, {5.5, 5}, {4, 5}, {4, 8}, {0, 8}}, 10);
  const Vec3 far{4.55, 10.9, 5}, near{5.2, 10.5, 5};
  Adjustments adjustments;
  adjustments.infills.push_back({{5, 10.5, 5}, 2, {{6, {}}}, true});
  Stages stages(slotted, true);
  EXPECT_TRUE(stages.run()->wall.value().inAnyPiece(far));
  const std::unique_ptr<Attempt> attempt = stages.run(adjustments);
  EXPECT_FALSE(attempt->wall.value().inAnyPiece(far));
  EXPECT_TRUE(attempt->wall.value().inAnyPiece(near));
}

}  // namespace
}  // namespace scallop::shelling
