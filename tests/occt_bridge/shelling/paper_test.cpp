// The figures of "Shelling Algorithm in Solid Modeling" (Yan, Zhang, Yong, Peng and Sun).
#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

// The part of a disc beyond a line at `distance` from its centre.
double capArea(double radius, double distance) {
  return radius * radius * std::acos(distance / radius) - distance * std::sqrt(radius * radius - distance * distance);
}

TEST(ShellPaper, Figure1OpensOneTwoOrACurvedFace) {
  const TopoDS_Shape box = block(60, 40, 30);
  const TopoDS_Face top = faceAt(box, {30, 20, 30}), left = faceAt(box, {0, 20, 15});
  EXPECT_TRUE(hasVolume(shell(box, inward(2, {top})), 72000 - 56 * 36 * 28));
  EXPECT_TRUE(hasVolume(shell(box, inward(2, {top, left})), 72000 - 58 * 36 * 28));

  const TopoDS_Shape half = cut(rod(20, 40), block(60, 30, 60, {-30, -30, -10}));
  EXPECT_TRUE(hasVolume(shell(half, inward(2, {faceAt(half, {0, 20, 20})})), M_PI * 200 * 40 - capArea(20, 2) * 36));
}

TEST(ShellPaper, Figure2SplitsALoopThatCrossesItself) {
  // The slanted sides of an hourglass, moved in by 2, cross each other and leave two triangles.
  const TopoDS_Shape hourglass = prism({{-21, -20}, {21, -20}, {1, 0}, {21, 20}, {-21, 20}, {-1, 0}}, 10);
  const double triangleHeight = 18 - (2 * std::sqrt(2.0) - 1);
  const SolidResult result = shell(hourglass, inward(2, {faceAt(hourglass, {0, 10, 10})}));
  EXPECT_TRUE(hasVolume(result, 2 * 22 * 20 * 10 - 2 * triangleHeight * triangleHeight * 8));
  EXPECT_EQ(query::count(result.shape, TopAbs_FACE), 8 + 2 * 4);
}

TEST(ShellPaper, Figures3And6MergeInnerLoops) {
  const TopoDS_Shape plate = cut(cut(block(60, 40, 20), rod(5, 20, {24, 20, 0})), rod(5, 20, {36, 20, 0}));
  const double islands = 2 * (M_PI * 49 - capArea(7, 6));
  EXPECT_TRUE(hasVolume(shell(plate, inward(2, {faceAt(plate, {8, 8, 20})})),
                        (2400 - 2 * M_PI * 25) * 20 - (56 * 36 - islands) * 18));
}

TEST(ShellPaper, Figures4And7MergeAnInnerLoopWithTheOuter) {
  const TopoDS_Shape plate = cut(block(60, 40, 20), rod(5, 20, {30, 7, 0}));
  const double bite = M_PI * 49 - capArea(7, 5);
  EXPECT_TRUE(hasVolume(shell(plate, inward(2, {faceAt(plate, {8, 20, 20})})),
                        (2400 - M_PI * 25) * 20 - (56 * 36 - bite) * 18));
}

TEST(ShellPaper, Figures5And8DropAFaceWhoseLoopsChangePlaces) {
  // A collar 3 wide stands on a disc. The offset of its top has the inner loop outside the outer one.
  const TopoDS_Shape cup = cut(rod(20, 30), rod(17, 20, {0, 0, 10}));
  const SolidResult result = shell(cup, inward(2, {faceAt(cup, {1, 2, 0})}));
  EXPECT_TRUE(hasVolume(result, M_PI * (400 * 30 - 289 * 20 - 324 * 8)));
  EXPECT_EQ(result.vanishedFaces.size(), 2U);
}

TEST(ShellPaper, Figure9HollowsOnlyTheSeatOfAChair) {
  TopoDS_Shape chair = fused(block(44, 44, 12, {0, 0, 30}), block(44, 3, 40, {0, 41, 42}));
  for (const double x : {0, 41})
    for (const double y : {0, 41}) chair = fused(chair, block(3, 3, 30, {x, y, 0}));
  const double solid = 44 * 44 * 12 + 44 * 3 * 40 + 4 * 9 * 30;
  EXPECT_TRUE(hasVolume(shell(chair, inward(2, {faceAt(chair, {22, 0, 36})})), solid - 40 * 42 * 8));
}

TEST(ShellPaper, ReturnsTheSolidWhenNoOffsetSolidIsLeft) {
  const TopoDS_Shape tube = cut(rod(20, 30), rod(17, 30));
  const SolidResult result = shell(tube, inward(2, {faceAt(tube, {0, 18.5, 30})}));
  EXPECT_TRUE(hasVolume(result, M_PI * (400 - 289) * 30));
  EXPECT_EQ(query::count(result.shape, TopAbs_FACE), 4);
  ASSERT_EQ(result.warnings.size(), 1U);
  EXPECT_NE(result.warnings.front().find("too thin"), std::string::npos);
}

TEST(ShellPaper, GrowsOutward) {
  const TopoDS_Shape box = block(60, 40, 30);
  EXPECT_TRUE(hasVolume(shell(box, outward(2, {faceAt(box, {30, 20, 30})})), 64 * 44 * 32 - 72000));
  EXPECT_TRUE(hasVolume(shell(box, outward(2)), 64 * 44 * 34 - 72000));
}

TEST(ShellPaper, GivesEachFaceItsOwnThickness) {
  const TopoDS_Shape box = block(60, 40, 30);
  ShellOptions options = inward(2, {faceAt(box, {30, 20, 30})});
  options.faceThickness = {{faceAt(box, {30, 20, 0}), 5}, {faceAt(box, {0, 20, 15}), 4}};
  EXPECT_TRUE(hasVolume(shell(box, options), 72000 - 54 * 36 * 25));
}

}  // namespace
}  // namespace scallop::test
