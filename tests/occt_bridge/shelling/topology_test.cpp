// Walls whose inside has other faces, edges or pieces than their outside.
#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

const auto kEveryEdge = [](const gp_Pnt&) { return true; };

// A box with every edge rounded: its core, grown by the radius.
double roundedBox(double x, double y, double z, double r) {
  const double a = x - 2 * r, b = y - 2 * r, c = z - 2 * r;
  return a * b * c + 2 * r * (a * b + b * c + c * a) + M_PI * r * r * (a + b + c) + 4 * M_PI * r * r * r / 3;
}

TEST(ShellTopology, FilletsShrinkAndThenVanish) {
  for (const double radius : {5.0, 3.0, 1.0}) {
    const SolidResult result = shell(filleted(block(60, 40, 30), radius, kEveryEdge), inward(3));
    EXPECT_TRUE(hasVolume(result, roundedBox(60, 40, 30, radius) - roundedBox(54, 34, 24, std::max(radius - 3, 0.0))));
    EXPECT_EQ(result.vanishedFaces.size(), radius > 3 ? 0U : 20U);
    EXPECT_EQ(query::count(result.shape, TopAbs_FACE), 52 - static_cast<int>(result.vanishedFaces.size()));
  }
}

TEST(ShellTopology, ASmallChamferVanishes) {
  const TopoDS_Shape part = prism({{1, 0}, {60, 0}, {60, 40}, {0, 40}, {0, 1}}, 30);
  EXPECT_TRUE(hasVolume(shell(part, inward(3)), 2399.5 * 30 - 54 * 34 * 24));
}

TEST(ShellTopology, FourFacesAtAVertexGiveARidge) {
  // Two prisms with slopes of 45 degrees and of 3 in 4 cross in a pyramid 15 high.
  TopoDS_Shape pyramid = block(40, 30, 15, {-20, -15, 0});
  for (const gp_Dir& normal : {gp_Dir(0, 1, 1), gp_Dir(0, -1, 1), gp_Dir(3, 0, 4), gp_Dir(-3, 0, 4)})
    pyramid = cut(pyramid, rod(200, 100, {0, 0, 15}, normal));
  // The cavity's section at a height h above the base is 2 (a - h) by 2 (b - 4 h / 3).
  const double a = 15 - std::sqrt(2.0), b = 20 - 5.0 / 3;
  const auto upTo = [&](double h) { return 4 * (a * b * h - (b + 4 * a / 3) * h * h / 2 + 4 * h * h * h / 9); };
  EXPECT_TRUE(hasVolume(shell(pyramid, inward(1)), 40 * 30 * 5 - (upTo(a) - upTo(1))));
}

TEST(ShellTopology, ADrillPointIsMitredOrRound) {
  const TopoDS_Shape drill = fused(rod(4, 20, {20, 20, 14}), frustum(0, 4, 4, {20, 20, 10}));
  const TopoDS_Shape part = cut(block(40, 40, 30), drill);
  const double solid = 48000 - M_PI * 16 * (16 + 4.0 / 3), box = 36 * 36 * 26, root2 = std::sqrt(2.0);
  const double apex = 10 - 2 * root2;
  EXPECT_TRUE(hasVolume(shell(part, inward(2)), solid - box + M_PI * 36 * (28 - apex - 6 + 2)));

  // By Steiner's formula: what lies within 2 of the drill, up to z = 28.
  const double slabs = M_PI * 20 * 14 + 2 * M_PI * (2 + root2 / 2) * 2 * 4 * root2;
  const double shoulder = 2 * M_PI * (4 * M_PI / 2 + 8.0 / 3 * root2 / 2), tip = 2 * M_PI / 3 * 8 * (1 - root2 / 2);
  EXPECT_TRUE(hasVolume(shell(part, inward(2, {}, Join::round)),
                        solid - box + M_PI * 16 * (14 + 4.0 / 3) + slabs + shoulder + tip));
}

TEST(ShellTopology, ANeckSplitsTheCavity) {
  const TopoDS_Shape part = fused(fused(block(20, 20, 20), block(20, 20, 20, {30, 0, 0})), block(12, 3, 3, {19, 8, 8}));
  const SolidResult result = shell(part, inward(2));
  EXPECT_TRUE(hasVolume(result, 16000 + 90 - 2 * 4096));
  EXPECT_EQ(query::count(result.shape, TopAbs_SHELL), 3);
}

TEST(ShellTopology, WallsExactlyTwoThicknessesApartLeaveNoCavityBetweenThem) {
  const TopoDS_Shape part = fused(block(40, 30, 20), block(4, 30, 10, {10, 0, 20}));
  EXPECT_TRUE(hasVolume(shell(part, inward(2)), 24000 + 1200 - 36 * 26 * 16));
}

TEST(ShellTopology, HolesAndSlotsCloseOutward) {
  const TopoDS_Shape part = cut(cut(block(40, 30, 20), rod(1.5, 20, {10, 15, 0})), block(3, 30, 10, {25, 0, 10}));
  const double solid = 24000 - M_PI * 2.25 * 20 - 900;
  EXPECT_TRUE(hasVolume(shell(part, outward(2)), 44 * 34 * 24 - solid));
}

TEST(ShellTopology, AVoidGetsAWallOfItsOwn) {
  const SolidResult result = shell(cut(block(40, 40, 40), ball(5, {20, 20, 20})), inward(2));
  EXPECT_TRUE(hasVolume(result, 64000 - 36 * 36 * 36 + 4 * M_PI / 3 * (343 - 125)));
  EXPECT_EQ(query::count(result.shape, TopAbs_SOLID), 2);
}

TEST(ShellTopology, AnOffsetMayBeThinAsAWire) {
  const TopoDS_Shape part = cut(block(30, 30, 20), rod(2.02, 20, {15, 15, 0}));
  EXPECT_TRUE(hasVolume(offset(part, {2, Join::sharp, {}}), (34 * 34 - M_PI * 0.0004) * 24, 1e-7));
}

TEST(ShellTopology, RoundJoinsGiveTheExactDistance) {
  const SolidResult result = offset(block(60, 40, 30), {3, Join::round, {}});
  EXPECT_TRUE(hasVolume(result, roundedBox(66, 46, 36, 3)));
  EXPECT_EQ(facesOfKind(result.shape, "cylinder"), 12);
  EXPECT_EQ(facesOfKind(result.shape, "sphere"), 8);
}

TEST(ShellTopology, AMitreOverTheLimitIsRoundAndTheOthersStaySharp) {
  // The tip's half angle is 5.7 degrees, so its mitre would stand out 10 thicknesses.
  const double half = std::atan(0.1), sides = 10 + 2 * std::hypot(50, 5);
  const double area = sides + 2 * std::tan((M_PI / 2 + half) / 2) + (M_PI - 2 * half) / 2;
  const TopoDS_Shape wedge = prism({{0, -5}, {50, 0}, {0, 5}}, 10);
  const SolidResult result = shell(wedge, outward(1, {faceAt(wedge, {10, 0, 0}), faceAt(wedge, {10, 0, 10})}));
  EXPECT_TRUE(hasVolume(result, area * 10));
  EXPECT_EQ(facesOfKind(result.shape, "cylinder"), 1);
}

TEST(ShellTopology, TheEndOfAMitreThatShowsIsSquaredOff) {
  // A diamond hole stops 0.05 short of a wall, so the mitre of its corner comes out through that wall's offset.
  const TopoDS_Shape step = fused(block(40, 40, 10), block(20, 40, 20, {-20, 0, 0}));
  const TopoDS_Shape part = cut(step, prism({{0.05, 20}, {6.05, 14}, {12.05, 20}, {6.05, 26}}, 10));
  const SolidResult result = shell(part, inward(1));
  const double diagonal = 6 + std::sqrt(2.0);
  EXPECT_TRUE(hasVolume(result, 32000 - 720 - (58 * 38 * 8 + 18 * 38 * 10 - 2 * diagonal * diagonal * 8), 1e-4));
}

TEST(ShellTopology, ASolidMayTouchItselfAlongALine) {
  const TopoDS_Shape part = cut(cut(block(40, 40, 10), block(10, 10, 10, {10, 10, 0})), block(10, 10, 10, {20, 20, 0}));
  EXPECT_TRUE(hasVolume(shell(part, inward(1)), 14000 - (38 * 38 - 2 * 144 + 4) * 8));
}

TEST(ShellOpenings, ATangentOpeningGetsSideFaces) {
  const TopoDS_Shape part = filleted(block(60, 40, 30), 6, kEveryEdge);
  EXPECT_TRUE(hasVolume(shell(part, inward(2, {faceAt(part, {30, 20, 30})})),
                        roundedBox(60, 40, 30, 6) - roundedBox(56, 36, 26, 4) - 48 * 28 * 2));
}

TEST(ShellOpenings, TheCavityRunsStraightOnPastAVanishingFillet) {
  const TopoDS_Shape part = filleted(block(60, 40, 30), 1, kEveryEdge);
  EXPECT_TRUE(
      hasVolume(shell(part, inward(2, {faceAt(part, {30, 20, 30})})), roundedBox(60, 40, 30, 1) - 56 * 36 * 28));
}

TEST(ShellOpenings, TheFloorOfAPocketExtendsUnderItsWalls) {
  const TopoDS_Shape part = cut(block(60, 40, 30), block(20, 14, 10, {20, 13, 20}));
  EXPECT_TRUE(
      hasVolume(shell(part, inward(2, {faceAt(part, {30, 20, 20})})), 72000 - 2800 - (56 * 36 * 26 - 24 * 18 * 8)));
}

TEST(ShellOpenings, ASplitFaceOpensWholeOrInPart) {
  const TopoDS_Shape part = prism({{0, 0}, {25, 0}, {60, 0}, {60, 30}, {0, 30}}, 40);
  const TopoDS_Face left = faceAt(part, {10, 0, 20}), right = faceAt(part, {40, 0, 20});
  EXPECT_TRUE(hasVolume(shell(part, inward(2, {left, right})), 72000 - 56 * 36 * 28));
  EXPECT_TRUE(hasVolume(shell(part, inward(2, {left})), 72000 - 56 * 36 * 26 - 23 * 36 * 2));
}

TEST(ShellOpenings, ASwallowedOpeningDrawsAWarning) {
  const TopoDS_Shape part = frustum(20, 1, 19);
  const SolidResult result = shell(part, inward(2, {faceAt(part, {0, 0, 19})}));
  EXPECT_TRUE(hasVolume(result, M_PI / 3 * (8000 - 1 - std::pow(18 - 2 * std::sqrt(2.0), 3))));
  ASSERT_EQ(result.warnings.size(), 1U);
  EXPECT_NE(result.warnings.front().find("covers all of opened face"), std::string::npos);
}

TEST(ShellOpenings, AnOutwardRimIsFlushWhicheverWayTheSidesLean) {
  const TopoDS_Shape part = frustum(20, 10, 20);
  const auto frustumVolume = [](double a, double b, double height) {
    return M_PI * height * (a * a + a * b + b * b) / 3;
  };
  const double grown = std::sqrt(5.0), solid = frustumVolume(20, 10, 20);
  EXPECT_TRUE(hasVolume(shell(part, outward(2, {faceAt(part, {0, 0, 20})})),
                        frustumVolume(21 + grown, 10 + grown, 22) - solid));
  EXPECT_TRUE(
      hasVolume(shell(part, outward(2, {faceAt(part, {0, 0, 0})})), frustumVolume(20 + grown, 9 + grown, 22) - solid));
}

}  // namespace
}  // namespace scallop::test
