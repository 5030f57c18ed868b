#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <ShapeBuild_Edge.hxx>
#include <TopoDS.hxx>

#include "tests/occt_bridge/exchange/reading_fixture.h"

namespace scallop::exchange {
namespace {

using test::block;
using test::group;
using test::looseFaces;
using testing::ElementsAre;
using testing::HasSubstr;

using Heal = test::Reading;
using Shapes = std::vector<TopoDS_Shape>;

Shapes piecesOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum type) {
  const TopTools_IndexedMapOfShape pieces = query::subShapes(shape, type);
  return {pieces.cbegin(), pieces.cend()};
}

TopoDS_Shape shellOf(const Shapes& faces) {
  TopoDS_Shell shell;
  BRep_Builder().MakeShell(shell);
  for (const TopoDS_Shape& face : faces) BRep_Builder().Add(shell, face);
  return shell;
}

TopoDS_Shape solidOf(const Shapes& shells) {
  TopoDS_Solid solid;
  BRep_Builder().MakeSolid(solid);
  for (const TopoDS_Shape& shell : shells) BRep_Builder().Add(solid, shell);
  return solid;
}

// One corner is this far from the ends of its edges.
TopoDS_Shape blockWithStrayCorner(double distance) {
  TopoDS_Shape solid = block(10, 20, 30);
  const TopoDS_Vertex corner = TopoDS::Vertex(piecesOf(solid, TopAbs_VERTEX).front());
  BRep_Builder().UpdateVertex(corner, BRep_Tool::Pnt(corner).Translated(gp_Vec(distance, 0, 0)), 1e-7);
  return solid;
}

TEST_F(Heal, MakesASolidOfAClosedShellThatFacesInward) {
  const Part part = throughBrep(query::subShapes(block(1, 2, 3), TopAbs_SHELL)(1).Reversed());
  EXPECT_FALSE(part.whyNoSolid);
  EXPECT_THAT(part.warnings, ElementsAre("made a solid of a closed shell"));
  EXPECT_NEAR(query::volume(part.shape), 6, 1e-9);
}

TEST_F(Heal, MakesAVoidOfAnInnerSkinAndASolidOfAnIslandInIt) {
  const TopoDS_Shape nested = group({block(2, 2, 2, {4, 4, 4}), block(6, 6, 6, {2, 2, 2}), block(10, 10, 10)});
  const Part part = throughBrep(group(looseFaces(nested)));
  EXPECT_EQ(query::count(part.shape, TopAbs_SOLID), 2);
  EXPECT_NEAR(query::volume(part.shape), 1000 - 216 + 8, 1e-6);
  EXPECT_TRUE(query::isValid(part.shape));
}

TEST_F(Heal, KeepsGroupsThatTouchApart) {
  const Part part =
      throughBrep(group({group(looseFaces(block(1, 1, 1))), group(looseFaces(block(2, 1, 1, {1, 0, 0})))}));
  EXPECT_EQ(query::count(part.shape, TopAbs_SOLID), 2);
  EXPECT_NEAR(query::volume(part.shape), 3, 1e-9);
  EXPECT_TRUE(query::isValid(part.shape));
}

TEST_F(Heal, SewsAcrossASmallGap) {
  std::vector<TopoDS_Shape> faces = looseFaces(block(10, 10, 10));
  faces.back() = looseFaces(block(10, 10, 10.005)).back();
  const Part part = throughBrep(group(faces));
  EXPECT_NEAR(query::volume(part.shape), 1000, 0.005 * 100);
  EXPECT_THAT(part.warnings, ElementsAre(HasSubstr("0.01 mm")));
}

TEST_F(Heal, SaysWhereFacesDoNotClose) {
  std::vector<TopoDS_Shape> faces = looseFaces(block(10, 10, 10));
  faces.pop_back();
  const Part part = throughBrep(group(faces));
  EXPECT_EQ(query::count(part.shape, TopAbs_FACE), 5);
  ASSERT_TRUE(part.whyNoSolid && part.whyNoSolid->point);
  EXPECT_EQ(part.whyNoSolid->code, FailureCode::notASolid);
  EXPECT_NEAR((*part.whyNoSolid->point)[2], 10, 1e-9);
  EXPECT_THAT(part.whyNoSolid->message, HasSubstr("a gap 10 mm wide"));
}

TEST_F(Heal, KnowsAWireframe) {
  const Part part = throughBrep(BRepBuilderAPI_MakeEdge(gp_Pnt(), gp_Pnt(1, 0, 0)).Shape());
  ASSERT_TRUE(part.whyNoSolid);
  EXPECT_THAT(part.whyNoSolid->message, HasSubstr("wireframe"));
}

TEST_F(Heal, GivesThePlaceAndSizeOfAGapTooWideToSew) {
  Shapes faces = looseFaces(block(10, 10, 10));
  faces.back() = looseFaces(block(10, 10, 10.4)).back();
  const Part part = throughBrep(group(faces));
  ASSERT_TRUE(part.whyNoSolid && part.whyNoSolid->point);
  EXPECT_THAT(part.whyNoSolid->message, HasSubstr("a gap 0.4 mm wide"));
  EXPECT_NEAR((*part.whyNoSolid->point)[2], 10.2, 0.21);
}

TEST_F(Heal, SeesNoGapInASheet) {
  const Part part = throughBrep(looseFaces(block(10, 10, 10)).front());
  ASSERT_TRUE(part.whyNoSolid);
  EXPECT_THAT(part.whyNoSolid->message, HasSubstr("an open surface"));
}

TEST_F(Heal, SewsAShellOrASolidThatIsOpenAlongAnEdge) {
  Shapes faces = piecesOf(block(10, 10, 10), TopAbs_FACE);
  faces.back() = looseFaces(block(10, 10, 10)).back();
  for (const TopoDS_Shape& open : {shellOf(faces), solidOf({shellOf(faces)})}) {
    const Part part = throughBrep(open);
    EXPECT_NEAR(query::volume(part.shape), 1000, 1e-9);
    EXPECT_TRUE(query::isValid(part.shape));
    EXPECT_THAT(part.warnings, ElementsAre(HasSubstr("sewed 6")));
  }
}

TEST_F(Heal, TurnsASolidThatIsInsideOut) {
  const Shapes faces = piecesOf(block(1, 2, 3).Reversed(), TopAbs_FACE);
  for (const std::string& text :
       {textOf(block(1, 2, 3).Reversed(), "a.brep"), textOf(solidOf({shellOf(faces)}), "a.xbf"),
        textOf(solidOf({shellOf(faces)}), "a.step"), textOf(solidOf({shellOf(faces)}), "a.iges")}) {
    const Part part = read(text);
    EXPECT_NEAR(query::volume(part.shape), 6, 1e-9);
    EXPECT_THAT(part.warnings, ElementsAre("turned a solid that was inside out"));
  }
}

TEST_F(Heal, TurnsAVoidThatFacesTheWrongWay) {
  const Part part = throughBrep(solidOf(piecesOf(group({block(4, 4, 4), block(2, 2, 2, {1, 1, 1})}), TopAbs_SHELL)));
  EXPECT_NEAR(query::volume(part.shape), 64 - 8, 1e-9);
  EXPECT_THAT(part.warnings, ElementsAre(HasSubstr("inside out")));
}

TEST_F(Heal, TurnsAFaceThatDisagreesWithItsNeighbours) {
  Shapes faces = piecesOf(block(1, 2, 3), TopAbs_FACE);
  faces.front().Reverse();
  for (const char* name : {"a.brep", "a.step", "a.iges"}) {
    const Part part = read(textOf(solidOf({shellOf(faces)}), name));
    EXPECT_NEAR(query::volume(part.shape), 6, 1e-9);
    EXPECT_TRUE(query::isValid(part.shape));
    EXPECT_THAT(part.warnings, ElementsAre(testing::MatchesRegex("turned face [1-6], which faced the wrong way")));
  }
}

// A quarter of a ball of radius 60, less a bore of radius 18 along one of its flat sides. Its curved face runs from
// pole to pole, a hair to the far side of the seam, and OCCT alone reads it as the other three quarters.
TEST_F(Heal, TakesTheSideOfASphereThatTheFileStates) {
  const std::string file = SCALLOP_FIXTURES_DIR "/quarter_ball.step";
  const double ball = 4 * M_PI / 3 * std::pow(60, 3);
  const double ring = 4 * M_PI / 3 * std::pow(60 * 60 - 18 * 18, 1.5);
  ASSERT_GT(std::abs(query::volume(readPart(file, {Healing::none}).shape)), ball / 2);
  for (const Healing healing : {Healing::quick, Healing::unsewn}) {
    const Part part = readPart(file, {healing});
    EXPECT_NEAR(query::volume(part.shape), ring / 4, 1e-5 * ball);
    EXPECT_TRUE(query::isValid(part.shape));
    EXPECT_THAT(part.warnings, ElementsAre(HasSubstr("rebuilt face 1")));
  }
}

TEST_F(Heal, GivesEdgesTheirMissingPcurves) {
  const TopoDS_Shape rod = BRepPrimAPI_MakeCylinder(2, 5).Shape();
  const TopoDS_Face side = TopoDS::Face(piecesOf(rod, TopAbs_FACE).front());
  ShapeBuild_Edge().RemovePCurve(TopoDS::Edge(piecesOf(side, TopAbs_EDGE).front()), side);
  const Part part = throughBrep(rod);
  EXPECT_NEAR(query::volume(part.shape), M_PI * 20, 1e-6);
  EXPECT_THAT(part.warnings, ElementsAre(HasSubstr("repaired face 1,")));
}

TEST_F(Heal, RepairsASlightlyInvalidSolid) {
  ASSERT_FALSE(query::isValid(blockWithStrayCorner(0.002)));
  const Part part = throughBrep(blockWithStrayCorner(0.002));
  EXPECT_TRUE(part.isRepaired && query::isValid(part.shape));
  EXPECT_NEAR(query::volume(part.shape), 6000, 1e-6);
  EXPECT_THAT(part.warnings, ElementsAre(HasSubstr("repaired faces 1,3,6")));
}

TEST_F(Heal, NamesTheFacesOfASolidThatIsBeyondRepair) {
  const Part part = throughBrep(blockWithStrayCorner(2), {Healing::thorough});
  EXPECT_FALSE(part.isRepaired);
  EXPECT_THAT(part.warnings, ElementsAre(HasSubstr("not valid at faces 1,3,6")));
}

}  // namespace
}  // namespace scallop::exchange
