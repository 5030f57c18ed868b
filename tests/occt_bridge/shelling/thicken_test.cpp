#include <gmock/gmock.h>
#include <scallop/make_thick_solid.h>
#include <scallop/thicken.h>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepExtrema_DistShapeShape.hxx>
#include <BRepFill.hxx>
#include <BRep_Builder.hxx>
#include <Geom2d_BSplineCurve.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array1OfPnt2d.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Cone.hxx>
#include <gp_Cylinder.hxx>
#include <gp_Sphere.hxx>

#include <random>

#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

// Seen from its front, the corners run anticlockwise.
TopoDS_Face flat(const std::vector<gp_Pnt>& corners) {
  BRepBuilderAPI_MakePolygon outline;
  for (const gp_Pnt& corner : corners) outline.Add(corner);
  outline.Close();
  TopoDS_Face face = BRepBuilderAPI_MakeFace(outline.Wire(), /*OnlyPlane=*/true);
  return face;
}

// Strips 10 wide along Y, through points in X and Z. Their front is on the left of the way.
TopoDS_Shape folded(const std::vector<gp_Pnt2d>& way) {
  std::vector<TopoDS_Shape> strips;
  for (std::size_t i = 1; i < way.size(); ++i) {
    const gp_Pnt2d &a = way[i - 1], &b = way[i];
    strips.push_back(flat({{a.X(), 0, a.Y()}, {b.X(), 0, b.Y()}, {b.X(), 10, b.Y()}, {a.X(), 10, a.Y()}}));
  }
  return group(strips);
}

bool holds(const SolidResult& result, const gp_Pnt& point) {
  return BRepClass3d_SolidClassifier(result.shape, point, 1e-6).State() == TopAbs_IN;
}

// As some files do: each arc's pcurve agrees with it at the 23 points that BRepCheck tests, and runs ahead between
// them.
void understateArcs(const TopoDS_Face& face, double lead) {
  constexpr int kNodes = 45;
  for (TopExp_Explorer each(face, TopAbs_EDGE); each.More(); each.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(each.Current());
    double first = 0, last = 0;
    const Handle(Geom2d_Curve) exact = BRep_Tool::CurveOnSurface(edge, face, first, last);
    if (std::abs(exact->Value(last).X() - exact->Value(first).X()) < 1) continue;
    TColgp_Array1OfPnt2d poles(1, kNodes);
    TColStd_Array1OfReal knots(1, kNodes);
    TColStd_Array1OfInteger multiplicities(1, kNodes);
    for (int i = 1; i <= kNodes; ++i) {
      knots(i) = first + (last - first) * (i - 1) / (kNodes - 1);
      poles(i) = exact->Value(knots(i) + (i % 2 == 0 ? lead : 0));
      multiplicities(i) = i == 1 || i == kNodes ? 2 : 1;
    }
    const Handle(Geom2d_Curve) rough = new Geom2d_BSplineCurve(poles, knots, multiplicities, 1);
    BRep_Builder().UpdateEdge(edge, rough, face, 0);
  }
}

TEST(Thicken, LeavesAnEdgeWholeWhoseToleranceIsUnderstated) {
  const gp_Cone cone(gp::XOY(), M_PI / 4, 20);
  const TopoDS_Shape sewn = thicken(group({BRepBuilderAPI_MakeFace(cone, 0, M_PI, 0, 5).Face(),
                                           BRepBuilderAPI_MakeFace(cone, M_PI, 2 * M_PI, 0, 5).Face()}),
                                    {1})
                                .shape;
  ThickenOptions options{1};
  for (TopExp_Explorer each(sewn, TopAbs_FACE); each.More(); each.Next()) {
    const TopoDS_Face& face = TopoDS::Face(each.Current());
    const gp_Cone own = BRepAdaptor_Surface(face).Cone();
    if (own.Apex().Distance(cone.Apex()) > 1e-6) continue;
    understateArcs(face, 0.002);
    options.faces.push_back(face);
  }
  ASSERT_EQ(options.faces.size(), 2U);
  // The faces look into the cone from that solid. By Pappus, with the middle of the 5 by 1 section:
  EXPECT_TRUE(hasVolume(thicken(sewn, options), 2 * M_PI * (20 + (2.5 - 0.5) * M_SQRT1_2) * 5, 1e-4));
}

TEST(Thicken, PutsTheWallOnTheChosenSide) {
  const TopoDS_Face pipe = BRepBuilderAPI_MakeFace(gp_Cylinder(gp::XOY(), 10), 0, M_PI, 0, 30);
  const auto halfTube = [](double inner, double outer) { return M_PI / 2 * (outer * outer - inner * inner) * 30; };
  EXPECT_TRUE(hasVolume(thicken(pipe, {2}), halfTube(10, 12)));
  EXPECT_TRUE(hasVolume(thicken(pipe, {2, Side::back}), halfTube(8, 10)));
  EXPECT_TRUE(hasVolume(thicken(pipe, {2, Side::both}), halfTube(9, 11)));
  EXPECT_TRUE(hasVolume(thicken(asSplines(pipe), {2, Side::both}), halfTube(9, 11), 1e-4));
}

TEST(Thicken, FillsACurveThatIsTighterThanTheWall) {
  const TopoDS_Face tube = BRepBuilderAPI_MakeFace(gp_Cylinder(gp::XOY(), 1), 0, 2 * M_PI, 0, 30);
  EXPECT_TRUE(hasVolume(thicken(tube, {1.5, Side::back}), M_PI * 30));
  EXPECT_TRUE(hasVolume(thicken(tube, {3, Side::both}), M_PI * 2.5 * 2.5 * 30));
}

TEST(Thicken, ClosesADomeWithASideFaceAlongItsNormals) {
  const TopoDS_Face dome = BRepBuilderAPI_MakeFace(gp_Sphere(gp::XOY(), 20), 0, 2 * M_PI, M_PI / 6, M_PI / 2);
  // A sector of a ball, whose cap is half of its radius high.
  const auto sector = [](double radius) { return M_PI / 3 * std::pow(radius, 3); };
  const SolidResult result = thicken(dome, {2, Side::both});
  EXPECT_TRUE(hasVolume(result, sector(21) - sector(19)));
  EXPECT_EQ(facesOfKind(result.shape, "cone"), 1);
}

TEST(Thicken, SewsLooseFacesAndJoinsThemAtACrease) {
  const TopoDS_Shape angle = folded({{0, 20}, {0, 0}, {30, 0}});
  EXPECT_TRUE(hasVolume(thicken(angle, {2}), (100 - 4) * 10));
  EXPECT_TRUE(hasVolume(thicken(angle, {2, Side::back}), (100 + 4) * 10));
  EXPECT_TRUE(hasVolume(thicken(angle, {2, Side::back, Join::round}), (100 + M_PI) * 10));
  EXPECT_TRUE(hasVolume(thicken(angle, {2, Side::both, Join::round}), (100 - 1 + M_PI / 4) * 10));
}

TEST(Thicken, StopsAtTheSurfaceInASharpCrease) {
  // The two strips of 2 by 20 overlap, and reach through each other, in a corner of 60 degrees.
  const SolidResult result = thicken(folded({{10, 10 * std::sqrt(3)}, {0, 0}, {20, 0}}), {2});
  EXPECT_TRUE(hasVolume(result, (80 - 4 / std::tan(M_PI / 6)) * 10));
  EXPECT_THAT(result.remedies, testing::IsEmpty());
}

TEST(Thicken, GoesRoundACusp) {
  // A strip and an arc leave the Y axis the same way, back to back.
  const double radius = 50, angle = 0.2;
  const gp_Cylinder barrel(gp_Ax3({0, 0, radius}, -gp::DY(), -gp::DZ()), radius);
  const TopoDS_Face arc = BRepBuilderAPI_MakeFace(barrel, 0, angle, -10, 0);
  const SolidResult result = thicken(group({folded({{10, 0}, {0, 0}}), arc.Reversed()}), {2, Side::front, Join::round});
  const double alongArc = angle / 2 * (radius * radius - (radius - 2) * (radius - 2));
  EXPECT_TRUE(hasVolume(result, (10 * 2 + alongArc + M_PI * 2 * 2 / 2) * 10));
}

TEST(Thicken, ClosesTheEndOfAWallBesideALowerFace) {
  // The upright face falls away from the crease, so it hides only a part of the end of the level one's wall.
  const TopoDS_Shape corner =
      group({flat({{0, 0, 0}, {20, 0, 0}, {20, 10, 0}, {0, 10, 0}}), flat({{0, 0, 0}, {0, 10, 0}, {0, 5, 5}})});
  EXPECT_TRUE(hasVolume(thicken(corner, {2}), 20 * 10 * 2 + 3 * 3 * 2));
}

TEST(Thicken, LetsAWallPassTheEdgeOfAFaceThatStopsIt) {
  // The wall of the upright face at 0 crosses the channel. The far side, 5 high, stops it, and it is whole above that.
  const SolidResult result = thicken(folded({{0, 9}, {0, 0}, {1.5, 0}, {1.5, 5}}), {2});
  // The far side's own wall is stopped by the face at 0.
  EXPECT_TRUE(hasVolume(result, (1.5 * 5 + 2 * 4) * 10));
}

TEST(Thicken, KeepsAWallOutOfAnOpeningThatItReaches) {
  // The floor of the pocket is left out, and is only 1 above the bottom, whose wall would rise through it.
  const TopoDS_Shape tray = cut(block(40, 40, 10), block(20, 20, 10, {10, 10, 1}));
  const SolidResult result = thicken(tray, {2, Side::back, Join::sharp, {}, {{faceAt(tray, {20, 20, 1}), 0}}});
  EXPECT_TRUE(hasVolume(result, 40 * 40 * 10 - 20 * 20 * 9 - (36 * 36 - 24 * 24) * 6));
}

TEST(Thicken, JoinsWallsThatRunIntoEachOther) {
  const TopoDS_Shape lower = folded({{0, 0}, {20, 0}});
  const SolidResult facing = thicken(folded({{20, 3}, {0, 3}, {0, 0}, {20, 0}}), {2});
  EXPECT_TRUE(hasVolume(facing, 20 * 3 * 10));
  const SolidResult stacked = thicken(group({lower, folded({{5, 1}, {30, 1}})}), {2});
  EXPECT_TRUE(hasVolume(stacked, (40 + 50 - 15) * 10));
  EXPECT_EQ(query::count(stacked.shape, TopAbs_SOLID), 1);
  EXPECT_TRUE(hasVolume(thicken(group({lower, folded({{5, 3}, {30, 3}})}), {2}), (40 + 50) * 10));
}

TEST(Thicken, TakesAClosedShellOrSomeFacesOfASolid) {
  const TopoDS_Shape box = block(60, 40, 30);
  EXPECT_TRUE(hasVolume(thicken(box, {2, Side::both}), 62 * 42 * 32 - 58 * 38 * 28));
  const TopoDS_Face top = faceAt(box, {5, 5, 30}), end = faceAt(box, {0, 5, 5});
  const SolidResult cover = thicken(box, {2, Side::front, Join::sharp, {top, end}, {{end, 3}}});
  EXPECT_TRUE(hasVolume(cover, (63 * 2 + 30 * 3) * 40));
  EXPECT_EQ(cover.history->Modified(top).Extent(), 1);
  EXPECT_EQ(cover.history->Generated(top).Extent(), 1);
  EXPECT_TRUE(cover.history->IsRemoved(faceAt(box, {5, 5, 0})));
}

TEST(Thicken, KeepsHoles) {
  const TopoDS_Shape plate = cut(block(30, 20, 5), rod(4, 9, {10, 10, -1}));
  EXPECT_TRUE(hasVolume(thicken(faceAt(plate, {1, 1, 5}), {2, Side::both}), (600 - 16 * M_PI) * 2));
}

TEST(Thicken, TurnsTheFewerFacesToAgree) {
  std::vector<TopoDS_Face> faces = query::facesOf(folded({{0, 20}, {0, 0}, {30, 0}, {30, 20}}));
  const SolidResult result = thicken(group({faces[0], faces[1].Reversed(), faces[2]}), {2});
  EXPECT_TRUE(hasVolume(result, (30 * 20 - 26 * 18) * 10));
  EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("turned face 2")));
}

TEST(Thicken, RefusesABranchWithItsPlace) {
  const SolidResult result = thicken(group({folded({{-9, 0}, {0, 0}, {9, 0}}), folded({{0, 0}, {0, 9}})}), {1});
  ASSERT_TRUE(result.failure && result.failure->point);
  EXPECT_THAT(result.failure->message, HasSubstr("branches"));
  EXPECT_THAT(result.failure->faces, testing::ElementsAre(1, 2, 3));
  EXPECT_NEAR((*result.failure->point)[0], 0, 1e-6);
}

TEST(Thicken, RefusesASurfaceWithOneSide) {
  constexpr int kPieces = 8;
  const auto rung = [](int i) {
    const double round = 2 * M_PI * i / kPieces;
    const gp_XYZ out(std::cos(round), std::sin(round), 0);
    const gp_XYZ across = out * (3 * std::cos(round / 2)) + gp_XYZ(0, 0, 3 * std::sin(round / 2));
    return BRepBuilderAPI_MakeEdge(gp_Pnt(out * 20 - across), gp_Pnt(out * 20 + across)).Edge();
  };
  std::vector<TopoDS_Shape> pieces;
  pieces.reserve(kPieces);
  for (int i = 0; i < kPieces; ++i) pieces.push_back(BRepFill::Face(rung(i), rung(i + 1)));
  const SolidResult result = thicken(group(pieces), {1});
  ASSERT_TRUE(result.failure && result.failure->point);
  EXPECT_THAT(result.failure->message, HasSubstr("only one side"));
}

TEST(Thicken, RefusesBadOptions) {
  const TopoDS_Shape sheet = folded({{0, 0}, {9, 0}});
  EXPECT_EQ(thicken(sheet, {0}).failure.value().code, FailureCode::invalidArgument);
  EXPECT_EQ(thicken(TopoDS_Shape(), {1}).failure.value().code, FailureCode::notASolid);
  EXPECT_EQ(thicken(sheet, {1, Side::front, Join::sharp, query::facesOf(block(1, 1, 1))}).failure.value().code,
            FailureCode::invalidArgument);
  EXPECT_THAT(shell(sheet, inward(1)).failure.value().message, HasSubstr("thicken"));
}

TEST(Thicken, StandsInForOcctsSimpleOffset) {
  MakeThickSolid maker;
  maker.MakeThickSolidBySimple(folded({{0, 20}, {0, 0}, {30, 0}}), -2);
  ASSERT_TRUE(maker.IsDone());
  EXPECT_NEAR(query::volume(maker.Shape()), (100 + 4) * 10, 1e-6);
}

// Hilly sheets of eight triangles, with creases of both kinds that meet the border at any angle.
class RandomSheets : public testing::TestWithParam<int> {};

TEST_P(RandomSheets, HoldAllWithinReachAndNothingPastTheMitreLimit) {
  std::mt19937 random(GetParam());
  const auto between = [&](double low, double high) { return std::uniform_real_distribution(low, high)(random); };
  std::array<std::array<gp_Pnt, 3>, 3> grid;
  for (int i = 0; i < 3; ++i)
    for (int j = 0; j < 3; ++j) grid[i][j] = {10 * i + between(-2, 2), 10 * j + between(-2, 2), between(-3, 3)};
  std::vector<std::vector<gp_Pnt>> triangles;
  std::vector<TopoDS_Shape> faces;
  for (int i = 0; i < 2; ++i)
    for (int j = 0; j < 2; ++j)
      for (const bool isLower : {true, false}) {
        triangles.push_back({grid[i][j], grid[i + 1][isLower ? j : j + 1], grid[isLower ? i + 1 : i][j + 1]});
        faces.push_back(flat(triangles.back()));
      }
  const double thickness = between(0.5, 2);
  const auto side = static_cast<Side>(GetParam() % 3);
  const Join join = GetParam() % 2 == 0 ? Join::sharp : Join::round;
  const SolidResult result = thicken(group(faces), {thickness, side, join});
  ASSERT_FALSE(result.failure) << result.failure->message;

  const double high = side == Side::front ? thickness : side == Side::both ? thickness / 2 : 0, low = high - thickness;
  for (const std::vector<gp_Pnt>& corners : triangles) {
    const gp_XYZ u = corners[1].XYZ() - corners[0].XYZ(), v = corners[2].XYZ() - corners[0].XYZ();
    for (int sample = 0; sample < 6; ++sample) {
      const double a = between(0.01, 0.98), b = between(0.01, 0.99 - a), height = between(low + 0.01, high - 0.01);
      EXPECT_TRUE(holds(result, corners[0].XYZ() + u * a + v * b + (u ^ v).Normalized() * height));
    }
  }
  const double reach = std::max(high, -low) * (join == Join::sharp ? 4 : 1.001);
  const TopTools_IndexedMapOfShape vertices = query::subShapes(result.shape, TopAbs_VERTEX);
  for (int v = 1; v <= vertices.Extent(); ++v)
    EXPECT_LE(BRepExtrema_DistShapeShape(vertices(v), group(faces)).Value(), reach);
}

INSTANTIATE_TEST_SUITE_P(Thicken, RandomSheets, testing::Range(0, 18));

TEST(CentredShell, HasHalfTheWallOnEachSide) {
  const TopoDS_Shape box = block(60, 40, 30);
  ShellOptions options = inward(2);
  options.centred = true;
  EXPECT_TRUE(hasVolume(shell(box, options), 62 * 42 * 32 - 58 * 38 * 28));
  options.open = {faceAt(box, {5, 5, 30})};
  const SolidResult tray = shell(box, options);
  EXPECT_TRUE(hasVolume(tray, 62 * 42 * 31 - 58 * 38 * 29));
  EXPECT_EQ(query::count(tray.shape, TopAbs_FACE), 11);
  EXPECT_EQ(tray.history->Modified(options.open.front()).Extent(), 1);
  EXPECT_EQ(tray.history->Generated(faceAt(box, {5, 5, 0})).Extent(), 2);
}

TEST(CentredShell, EndsFlushWithASlantedOpening) {
  // The cone's side has a slope of 3 in 4, so a move of 1 changes its radius by 1.25. Both ends are open.
  const TopoDS_Shape cone = frustum(20, 5, 20);
  ShellOptions options = inward(2, {faceAt(cone, {1, 1, 0}), faceAt(cone, {1, 1, 20})});
  options.centred = true;
  EXPECT_TRUE(hasVolume(shell(cone, options), 2 * M_PI * 12.5 * 2.5 * 20));
}

TEST(CentredShell, OnlyGrowsWhatIsTooThinToHollow) {
  ShellOptions options = inward(2);
  options.centred = true;
  const SolidResult result = shell(block(20, 10, 1), options);
  EXPECT_TRUE(hasVolume(result, 22 * 12 * 3));
  EXPECT_THAT(result.warnings, testing::ElementsAre(HasSubstr("too thin to hollow")));
}

}  // namespace
}  // namespace scallop::test
