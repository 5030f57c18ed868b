// Faces that meet themselves, or their other half.
#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <Geom_BezierCurve.hxx>
#include <ShapeUpgrade_ShapeDivideClosed.hxx>
#include <TColgp_Array1OfPnt.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_Ax2.hxx>
#include <gp_Cylinder.hxx>

#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

// A convex outline of one curve, which turns by `kink` where it meets itself.
struct Drop {
  explicit Drop(double kink) {
    const double x = 12 * std::cos(kink / 2), y = 12 * std::sin(kink / 2);
    const std::array<gp_Pnt, 7> poles{
        {{0, 0, 0}, {x, y, 0}, {25, 25, 0}, {0, 45, 0}, {-25, 25, 0}, {-x, y, 0}, {0, 0, 0}}};
    const TopoDS_Edge edge = BRepBuilderAPI_MakeEdge(new Geom_BezierCurve(TColgp_Array1OfPnt(poles[0], 1, 7)));
    const TopoDS_Face base = BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(edge).Wire());
    solid = BRepPrimAPI_MakePrism(base, gp_Vec(0, 0, 10)).Shape();
    // Steiner's formula, with a mitre in place of the arc at the kink.
    const double lost =
        GCPnts_AbscissaPoint::Length(BRepAdaptor_Curve(edge), 1e-10) - M_PI + kink / 2 - std::tan(kink / 2);
    const double area = query::volume(solid) / 10;
    wall = 10 * area - 8 * (area - lost);
  }

  TopoDS_Shape solid;
  double wall;  // its volume at a thickness of 1
};

ShellOptions exactWall() {
  ShellOptions options = inward(1);
  options.exact = true;
  return options;
}

// STEP readers would take the crease for a seam, and break the face.
TEST(ShellSeams, AFaceThatLiesOnBothSidesOfACreaseIsCutInTwo) {
  const Drop drop(1.5);
  const SolidResult result = shell(drop.solid, exactWall());
  EXPECT_TRUE(hasVolume(result, drop.wall, 1e-4));
  EXPECT_EQ(query::count(result.shape, TopAbs_FACE), 3 + 4);
}

// OCCT's Booleans would lose a face at the seam of a spline.
TEST(ShellSeams, ASplineThatClosesAtASlightKinkIsInTwoHalves) {
  for (const double kink : {-0.01, 0.002, 0.02}) {
    const Drop drop(kink);
    const SolidResult result = shell(drop.solid, exactWall());
    EXPECT_TRUE(hasVolume(result, drop.wall, 1e-4)) << kink;
    EXPECT_EQ(query::count(result.shape, TopAbs_FACE), 3 + 4);
    for (const TopoDS_Face& face : query::facesOf(result.shape)) {
      if (BRepAdaptor_Surface(face).GetType() != GeomAbs_BSplineSurface) continue;
      for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
        EXPECT_FALSE(BRep_Tool::IsClosed(TopoDS::Edge(edge.Current()), face));
    }
  }
}

// The offset of the cone's narrow end is past its apex.
TEST(ShellSeams, HalvesOfAConeHaveOneOffset) {
  ShapeUpgrade_ShapeDivideClosed halves(frustum(6, 0.2, 10));
  halves.Perform();
  ASSERT_EQ(facesOfKind(halves.Result(), "cone"), 2);
  const SolidResult result = shell(halves.Result(), exactWall());
  const double slope = 0.58, radius = 6 - slope - std::hypot(1, slope), height = radius / slope;
  EXPECT_TRUE(hasVolume(result, query::volume(halves.Result()) - M_PI * radius * radius * height / 3));
  EXPECT_EQ(facesOfKind(result.shape, "cone"), 3);
}

// A STEP reader works the range out anew, and fails if the curves on the faces are a turn away from it.
TEST(ShellSeams, CirclesStartInTheirFirstTurn) {
  const SolidResult result = shell(
      filleted(cut(block(30, 20, 10), rod(4, 20, {15, 10, -5})), 2, [](const gp_Pnt&) { return true; }), inward(1));
  int circles = 0;
  for (TopExp_Explorer edge(result.shape, TopAbs_EDGE); edge.More(); edge.Next()) {
    if (BRep_Tool::Degenerated(TopoDS::Edge(edge.Current()))) continue;
    const BRepAdaptor_Curve curve(TopoDS::Edge(edge.Current()));
    const double z = curve.Value(curve.FirstParameter()).Z();
    if (curve.GetType() != GeomAbs_Circle || std::abs(std::abs(z - 5) - 4) > 1e-6) continue;
    ++circles;
    EXPECT_GT(curve.FirstParameter(), -1e-8);
    EXPECT_LT(curve.FirstParameter(), 2 * M_PI);
  }
  EXPECT_GT(circles, 0);
}

// OCCT's Booleans lose a cut through a cone outside its first turn.
TEST(ShellSeams, ExactFacesLieInTheirFirstTurnAndHaveExactSeams) {
  const SolidResult result = shell(frustum(9, 5, 6), outward(1, {}, Join::round));
  ASSERT_FALSE(result.failure);
  ASSERT_EQ(facesOfKind(result.shape, "torus"), 2);
  for (const TopoDS_Face& face : query::facesOf(result.shape)) {
    const BRepAdaptor_Surface surface(face);
    if (surface.GetType() == GeomAbs_Plane) continue;
    EXPECT_NEAR(surface.FirstUParameter(), 0, 1e-9);
    EXPECT_NEAR(surface.LastUParameter(), 2 * M_PI, 1e-9);
  }
  EXPECT_LE(query::greatestTolerance(result.shape), 2e-7);
}

// Unrolled, the offset of the rod's side is a parallelogram that is wider than one turn.
TEST(ShellSeams, NoFaceSpansMoreThanOneTurn) {
  const gp_Ax2 slant(gp_Pnt(-9, 4, -10), {0.3, 0, 1}, {1, 0, -0.3});
  const TopoDS_Shape part = cut(rod(10, 40), BRepPrimAPI_MakeBox(slant, 1, 10, 70).Shape());
  const SolidResult result = shell(part, inward(1));
  ASSERT_FALSE(result.failure);
  int offsets = 0;
  for (const TopoDS_Face& face : query::facesOf(result.shape)) {
    const BRepAdaptor_Surface surface(face);
    if (surface.GetType() != GeomAbs_Cylinder || surface.Cylinder().Radius() > 9.5) continue;
    ++offsets;
    EXPECT_LT(surface.LastUParameter() - surface.FirstUParameter(), 2 * M_PI + 0.01);
  }
  EXPECT_GT(offsets, 0);
}

}  // namespace
}  // namespace scallop::test
