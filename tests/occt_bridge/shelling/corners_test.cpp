// Sharp corners that need no remedy, and one that does.
#include <gmock/gmock.h>

#include <BRepAlgoAPI_Common.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <TopExp_Explorer.hxx>
#include <gp_Ax2.hxx>
#include <random>

#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

struct HalfSpace {
  gp_Dir normal;
  double distance;
};

// A cube of 20 round the origin, cut by the half-spaces. All faces are moved out by `growth`.
TopoDS_Shape polyhedronOf(const std::vector<HalfSpace>& cuts, double growth) {
  const double half = 10 + growth;
  TopoDS_Shape solid = block(2 * half, 2 * half, 2 * half, {-half, -half, -half});
  for (const auto& [normal, distance] : cuts) {
    gp_Ax2 frame(gp_Pnt(normal.XYZ() * (distance + growth)), normal);
    frame.Translate((gp_Vec(frame.XDirection()) + gp_Vec(frame.YDirection())) * -50);
    solid = cut(solid, BRepPrimAPI_MakeBox(frame, 100, 100, 50).Shape());
  }
  return solid;
}

TEST(ShellCorners, AConvexPolyhedronGrowsIntoItsMovedHalfSpaces) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    std::mt19937 random(seed);
    const auto between = [&](double low, double high) { return low + (high - low) * (random() % 10000) / 1e4; };
    std::vector<HalfSpace> cuts(24);
    for (HalfSpace& space : cuts) space = {{between(-1, 1), between(-1, 1), between(-1, 1)}, between(9.9, 10.1)};
    const TopoDS_Shape part = polyhedronOf(cuts, 0), grown = polyhedronOf(cuts, 2);
    const SolidResult result = shell(part, exactly(outward(2)));
    EXPECT_TRUE(hasVolume(result, query::volume(grown) - query::volume(part), 1e-7)) << "seed " << seed;
  }
}

TEST(ShellCorners, FansOfNarrowFacetsGrowIntoTheirMovedHalfSpaces) {
  // Each facet runs from a side of a 60-gon on the top to a corner of the cube's section at z = -3.
  std::vector<HalfSpace> cuts;
  for (int i = 0; i < 60; ++i) {
    const double x = std::cos((i + 0.5) * M_PI / 30), y = std::sin((i + 0.5) * M_PI / 30);
    const gp_Dir normal(13 * x, 13 * y, 10 * (std::abs(x) + std::abs(y)) - 6);
    cuts.push_back({normal, normal.XYZ().Dot({6 * x, 6 * y, 10})});
  }
  const TopoDS_Shape part = polyhedronOf(cuts, 0), grown = polyhedronOf(cuts, 2);
  const SolidResult result = shell(part, exactly(outward(2)));
  ASSERT_TRUE(hasVolume(result, query::volume(grown) - query::volume(part), 1e-6));
  EXPECT_EQ(query::facesOf(result.shape).size(), query::facesOf(part).size() + query::facesOf(grown).size());
}

TEST(ShellCorners, ShallowCornersAreMitredLikeAnyOther) {
  for (const int sides : {30, 100}) {
    std::vector<gp_Pnt2d> outline(sides);
    for (int i = 0; i < sides; ++i)
      outline[i] = {20 * std::cos(2 * M_PI * i / sides), 20 * std::sin(2 * M_PI * i / sides)};
    const auto volumeOf = [&](double growth) {
      return sides * std::tan(M_PI / sides) * std::pow(20 * std::cos(M_PI / sides) + growth, 2) * (10 + 2 * growth);
    };
    const SolidResult result = shell(prism(outline, 10), exactly(outward(2)));
    EXPECT_TRUE(hasVolume(result, volumeOf(2) - volumeOf(0), 1e-7));
    EXPECT_EQ(query::count(result.shape, TopAbs_FACE), 2 * (sides + 2));
  }
}

// A hollow ramp runs out into a flat that is narrower than it. Past its foot, the ramp's offset would rise again.
TEST(ShellCorners, AMitreIsTrimmedByTheFaceThatIsTangentToItsOwn) {
  const TopoDS_Shape ramp = cut(block(30, 8, 20, {-10, 0, -10}), rod(18, 50, {-20, 0, 18}, {1, 0, 0}));
  const TopoDS_Shape part = fused(ramp, block(20, 15, 10, {0, -15, -10}));
  const double underArc = (9 * std::sqrt(17 * 17 - 9 * 9) + 17 * 17 * std::asin(9.0 / 17)) / 2;
  const double grown = 32 * (12 + 29 * 9 - underArc) + 22 * 15 * 12;
  EXPECT_TRUE(hasVolume(shell(part, exactly(outward(1))), grown - query::volume(part)));
}

// The chamfer's slab stands over the opened face along all of its width, and so does part of the mitre below it.
TEST(ShellCorners, ARimCutsOffTheMitreBeyondANarrowChamfer) {
  const TopoDS_Shape part = fused(rod(10, 9), frustum(10, 9, 1, {0, 0, 9}));
  const double mitre = 9 + 1.5 * (std::sqrt(2.0) - 1), top = 11.5 - (10 - mitre);
  const double grown = M_PI * (11.5 * 11.5 * (mitre + 1.5) + (10 - mitre) * (11.5 * 11.5 + 11.5 * top + top * top) / 3);
  EXPECT_TRUE(hasVolume(shell(part, exactly(outward(1.5, {faceAt(part, {0, 0, 10})}))), grown - query::volume(part)));
}

// Three chamfers meet just under the opened face, and their corner would stand above it.
TEST(ShellCorners, ARimCutsOffTheCornerBetweenChamfers) {
  std::vector<HalfSpace> chamfers;
  for (const double a : {-1.0, 1.0})
    for (const double b : {-1.0, 1.0})
      for (const gp_Dir& normal : {gp_Dir(a, b, 0), gp_Dir(a, 0, b), gp_Dir(0, a, b)})
        chamfers.push_back({normal, 19.5 / std::sqrt(2.0)});
  const TopoDS_Shape part = polyhedronOf(chamfers, 0);
  const TopoDS_Shape grown = cut(polyhedronOf(chamfers, 0.8), block(40, 40, 5, {-20, -20, 10}));
  EXPECT_TRUE(hasVolume(shell(part, exactly(outward(0.8, {faceAt(part, {0, 0, 10})}))),
                        query::volume(grown) - query::volume(part)));
}

// A tread whose end is rounded and whose side is chamfered, with all faces moved out by `growth`.
TopoDS_Shape stepOf(double growth) {
  const double twice = 2 * growth;
  const gp_Pnt corner(-growth, -growth, -growth);
  const TopoDS_Shape tread = filleted(block(14 + twice, 10 + twice, 6 + twice, corner), 0.4 + growth,
                                      [](const gp_Pnt& middle) { return middle.X() > 13 && middle.Z() > 5; });
  const gp_Ax2 chamfer(gp_Pnt(-20, -20, 5.2 + growth * std::sqrt(2.0) - 20), {0, -1, 1}, {1, 0, 0});
  return fused(cut(tread, BRepPrimAPI_MakeBox(chamfer, 60, 60, 20).Shape()),
               block(7 + twice, 10 + twice, 8 + twice, corner));
}

// The fillet runs out into the chamfer. The mitres there leave a gap, which the offsets of the faces round it close.
TEST(ShellCorners, AGapBetweenMitresIsFilledUpToTheOffsets) {
  const TopoDS_Shape part = stepOf(0);
  EXPECT_TRUE(hasVolume(shell(part, exactly(outward(1))), query::volume(stepOf(1)) - query::volume(part)));
}

// A chamfer ends at a step, and the edge beyond that is sharp.
TopoDS_Shape chamferBesideStep() {
  return fused(prism({{0, 0}, {10, 0}, {10, 8}, {3, 8}, {0, 5}}, 10), block(10, 5, 10, {0, 0, 10}));
}

TEST(ShellCorners, AMitreThatRunsIntoAStepEndsInItsOffset) {
  const TopoDS_Shape part = chamferBesideStep();
  const double chamfered = 120 - std::pow(5 - std::sqrt(2.0), 2) / 2;
  EXPECT_TRUE(hasVolume(shell(part, exactly(outward(1))), 12 * chamfered + 10 * 84 - (755 + 500)));
}

// A pad under a block is one quarter circle high, and that is tighter than the wall. So it has no offset to be mitred.
TEST(ShellCorners, AnEdgeBesideAFilletThatVanishesIsRound) {
  const TopoDS_Shape pad = fused(block(9.4, 20, 0.6, {0, 0, -0.6}), rod(0.6, 20, {9.4, 0, 0}, {0, 1, 0}));
  const TopoDS_Shape part = fused(block(20, 20, 10), pad);
  const double ofRound = 0.16 * M_PI - (0.1 * std::sqrt(0.6) + 0.32 * std::asin(0.25));
  const double section = 18.4 * 8.4 + 9.2 * 0.6 - ofRound;
  EXPECT_TRUE(hasVolume(shell(part, exactly(inward(0.8))), query::volume(part) - 18.4 * section));
}

// The opened face leans from the kept one by 7 degrees. Its plane would cut that face's mitres all the way down.
TEST(ShellCorners, AnOpeningWithASideFaceCutsNoMitre) {
  const TopoDS_Shape part = prism({{0, 0}, {4, 0}, {4, 3}, {3, 11}, {0, 11}}, 10);
  const SolidResult result = shell(part, exactly(outward(0.44, {faceAt(part, {3.5, 7, 5})})));
  ASSERT_FALSE(result.failure);
  for (const double y : {-0.4, 1.0, 2.9})
    EXPECT_EQ(BRepClass3d_SolidClassifier(result.shape, {4.4, y, -0.4}, 1e-7).State(), TopAbs_IN) << y;
}

// The section's sides move by the thickness over the cosine of their lean.
TEST(ShellCorners, TwoOpeningsCutOneSlabFlush) {
  const std::vector<gp_Pnt2d> bottom{{0, 0}, {20, 0}, {20, 20}, {10, 20}, {0, 10}};
  std::vector<gp_Pnt2d> top = bottom;
  for (gp_Pnt2d& corner : top) corner.Translate(gp_Vec2d(-2, 7));
  const TopoDS_Shape part = loft(bottom, top, 10);
  const double dx = std::sqrt(1.04), dy = std::sqrt(1.49);
  const double section = (20 + dx) * (20 + 2 * dy) - std::pow(10 + dy, 2) / 2;
  const ShellOptions options = outward(1, {faceAt(part, {-1, 8.5, 5}), faceAt(part, {4, 18.5, 5})});
  EXPECT_TRUE(hasVolume(shell(part, exactly(options)), 12 * section - 3500));
}

// The whole cone grows by 1.3 about the centre of its inscribed ball, whose radius is 10 / 3.
TEST(ShellCorners, ThePartOfAConeBetweenTwoOpeningsKeepsItsTip) {
  for (const double turns : {0.25, 0.75}) {
    const TopoDS_Shape part = BRepPrimAPI_MakeCone(5, 0, 12, 2 * M_PI * turns).Shape();
    const ShellOptions options = outward(1, {faceAt(part, {2, 0, 2}), faceAt(part, {0, turns < 0.5 ? 2.0 : -2.0, 2})});
    EXPECT_TRUE(hasVolume(shell(part, exactly(options)), turns * 100 * M_PI * (std::pow(1.3, 3) - 1))) << turns;
  }
}

// The floor of the letter grows out of the opened face. Two of the ledges round it lie in one plane, far apart.
TEST(ShellCorners, ALetterInAnOpenedFaceGetsALedgeOnEverySide) {
  const TopoDS_Shape letter = prism({{5, 5}, {15, 5}, {15, 15}, {14.6, 15}, {14, 6}, {6, 6}, {5.4, 15}, {5, 15}}, 0.5);
  const TopoDS_Shape part = cut(block(20, 20, 10), letter);
  EXPECT_TRUE(hasVolume(shell(part, exactly(outward(1.5, {faceAt(part, {1, 1, 0})}))),
                        23 * 23 * 11.5 - 4000 + 3 * query::volume(letter)));
}

// The wall closes over a hole that is narrower than it, and leaves a dimple with a point at each end.
TEST(ShellCorners, ARoundJoinOnACircleThatIsStoredAsASplineIsATorus) {
  const TopoDS_Shape part = asSplines(cut(block(20, 20, 5), rod(1.25, 5, {10, 10, 0})));
  const double t = 1.4, r = 1.25, rise = std::sqrt(t * t - r * r);
  const double underArc =
      2 * M_PI * (r * (r * rise + t * t * std::asin(r / t)) / 2 - (t * t * t - rise * rise * rise) / 3);
  const double grown =
      2000 + 1200 * t + 45 * M_PI * t * t + 4 * M_PI * t * t * t / 3 - 2 * (M_PI * r * r * t - underArc);
  EXPECT_TRUE(hasVolume(shell(part, exactly(outward(t, {}, Join::round))), grown - (2000 - 5 * M_PI * r * r)));
}

// A quarter circle cut from a square leaves two blades, whose faces run out tangent to each other.
TEST(ShellCorners, AKnifeEdgeIsRound) {
  const TopoDS_Shape blade = cut(block(10, 20, 10), rod(10, 40, {0, -10, 10}, {0, 1, 0}));
  const SolidResult result = shell(blade, exactly(outward(1, {}, Join::round)));
  // Steiner's formula. Of the section's corners, two are blades and one is square, and its arc is hollow.
  const double area = 100 - 25 * M_PI, outline = 20 + 5 * M_PI;
  const double grown = 20 * (area + outline + M_PI) + 2 * area + outline * M_PI / 2 + 4 * M_PI / 3;
  EXPECT_TRUE(hasVolume(result, grown - 20 * area));
}

// The wall fills the hole, and ends in the apex of the countersink's offset, just in front of the round join's pole.
TEST(ShellCorners, ARoundWallClosesACountersunkHole) {
  const TopoDS_Shape hole = fused(rod(1.15, 10, {10, 10, -1}, {0, 0, 1}), frustum(1.15, 3.15, 2, {10, 10, 4}));
  const SolidResult result = shell(cut(block(20, 20, 6), hole), exactly(outward(2, {}, Join::round)));
  ASSERT_FALSE(result.failure);
  const double apex = 4 - 1.15 + 2 * std::sqrt(2.0);
  EXPECT_EQ(BRepClass3d_SolidClassifier(result.shape, {10.01, 10, apex - 0.02}, 1e-7).State(), TopAbs_IN);
  EXPECT_EQ(BRepClass3d_SolidClassifier(result.shape, {10.01, 10, apex + 0.04}, 1e-7).State(), TopAbs_OUT);
}

// As at the end of a thread: the edge between a root and a flank runs into the opening at 2 degrees. By itself, the
// offset of the flank would reach the opening 3 from its rim, and the root's is only 1.5 from it.
TEST(ShellCorners, AFlankThatRunsIntoAnOpeningLeavesNoLip) {
  BRepBuilderAPI_MakePolygon profile;
  const double crest = 3 * std::sqrt(3.0);
  for (const auto& [x, z] : {std::pair{-10.0, -9.0}, {0, -9}, {0, 0}, {crest, 3}, {crest, 12}, {-10, 12}})
    profile.Add(gp_Pnt(x, -50, z - 2));
  profile.Close();
  const TopoDS_Shape bar =
      BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(profile.Wire()).Face(), gp_Vec(0, 100, 4)).Shape();
  const TopoDS_Shape part = BRepAlgoAPI_Common(bar, block(40, 80, 9, {-20, -40, 0})).Shape();
  const SolidResult result = shell(part, exactly(inward(1.5, {faceAt(part, {-5, 0, 0})})));
  ASSERT_FALSE(result.failure);
  for (const double y : {-8.0, -2.0, 2.0}) {
    EXPECT_EQ(BRepClass3d_SolidClassifier(result.shape, {-1.45, y, 0.05}, 1e-7).State(), TopAbs_IN) << y;
    EXPECT_EQ(BRepClass3d_SolidClassifier(result.shape, {-1.55, y, 0.05}, 1e-7).State(), TopAbs_OUT) << y;
  }
}

// The slanting side of a buttress ends on the edge of its post. No face there looks down, to close the post's mitre.
TEST(ShellCorners, AButtressOnTheEdgeOfItsPostNeedsNoRemedy) {
  const TopoDS_Shape plan = prism({{0, 0}, {-3, -3}, {-3, -8}, {0, -8}}, 20);
  const TopoDS_Shape roof = loft({{-10, -9}, {1, -9}, {1, 1}, {-10, 1}}, {{0, -9}, {1, -9}, {1, 1}, {0, 1}}, 10);
  const TopoDS_Shape part = fused(block(10, 10, 20, {0, -10, 0}), BRepAlgoAPI_Common(plan, roof).Shape());
  const SolidResult result = shell(part, exactly(outward(1)));
  ASSERT_FALSE(result.failure);
  EXPECT_EQ(BRepClass3d_SolidClassifier(result.shape, {-0.95, 0.95, 15}, 1e-7).State(), TopAbs_IN);
  EXPECT_EQ(BRepClass3d_SolidClassifier(result.shape, {-0.95, 0.95, 5}, 1e-7).State(), TopAbs_OUT);
}

// With the face of the step opened, no offset is there to end the mitre.
TEST(ShellCorners, OneThatNoMitreClosesIsSquaredAndReported) {
  const TopoDS_Shape part = chamferBesideStep();
  const ShellOptions options = outward(1, {faceAt(part, {5, 7, 10})});
  const SolidResult result = shell(part, options);
  ASSERT_FALSE(result.remedies.empty());
  EXPECT_EQ(result.remedies.front().kind, RemedyKind::squaredCorner);
  EXPECT_THAT(result.remedies.front().point, testing::Pointwise(testing::DoubleNear(1e-6), std::array{0, 5, 10}));
  EXPECT_EQ(result.warnings.size(), 1);
  EXPECT_THAT(shell(part, exactly(options)).failure.value_or(Failure()).message, testing::HasSubstr("\"sheets\""));
}

// The cavity is as if the fillets were not there: an L with five sharp corners and a round one.
TEST(ShellCorners, ARoundJoinRunsOnToAnOpeningPastFilletsThatVanish) {
  const TopoDS_Shape ell = prism({{0, 0}, {20, 0}, {20, 10}, {10, 10}, {10, 20}, {0, 20}}, 10);
  const TopoDS_Shape part = filleted(ell, 1, [](const gp_Pnt& middle) {
    return middle.Distance({15, 10, 10}) < 1 || middle.Distance({10, 15, 10}) < 1;
  });
  const double t = 1.4, area = 300 - 80 * t + (5 - M_PI / 4) * t * t;
  ShellOptions options = inward(t, {faceAt(part, {5, 5, 10})}, Join::round);
  options.exact = true;
  EXPECT_TRUE(hasVolume(shell(part, options), query::volume(part) - area * (10 - t)));
}

// The round join along the slanted top crosses itself at the groove's narrow bottom. Each point of the offset must be
// a thickness from the part.
TEST(ShellCorners, ARoundJoinFoldsAtATightEllipse) {
  const TopoDS_Shape grooved =
      filleted(prism({{0, 0}, {10, 0}, {10, 8}, {5, 5}, {0, 8}}, 20), 0.1, [](const gp_Pnt& middle) {
        return middle.Distance({5, 5, 10}) < 1;
      });
  const TopoDS_Shape part = cut(grooved, rod(40, 40, {5, 5, 10}, {0, -1, 1}));
  ShellOptions options = outward(0.75, {}, Join::round);
  options.exact = true;
  const SolidResult result = shell(part, options);
  ASSERT_FALSE(result.failure);
  int onOffset = 0;
  for (TopExp_Explorer vertex(result.shape, TopAbs_VERTEX); vertex.More(); vertex.Next()) {
    const double gap = BRepExtrema_DistShapeShape(vertex.Current(), part).Value();
    if (gap < 1e-6) continue;
    ++onOffset;
    EXPECT_NEAR(gap, 0.75, 1e-3);
  }
  EXPECT_GT(onOffset, 0);
}

}  // namespace
}  // namespace scallop::test
