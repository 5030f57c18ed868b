// Walls on splines, and what a designer does with them next.
#include <gmock/gmock.h>

#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepOffsetAPI_ThruSections.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_AbscissaPoint.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomConvert.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_Ellipse.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array1OfPnt.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

TopoDS_Wire wireOf(const Handle(Geom_Curve) & curve) { return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(curve)); }

// A closed cubic with five lobes, whose bends are all wider than 3.
Handle(Geom_Curve) flower() {
  TColgp_Array1OfPnt poles(1, 30);
  TColStd_Array1OfReal knots(1, 31);
  TColStd_Array1OfInteger multiplicities(1, 31);
  multiplicities.Init(1);
  for (int i = 1; i <= 31; ++i) {
    const double angle = knots(i) = 2 * M_PI * i / 30, radius = 20 + 2 * std::cos(5 * angle);
    if (i <= 30) poles(i) = {radius * std::cos(angle), radius * std::sin(angle), 0};
  }
  return new Geom_BSplineCurve(poles, knots, multiplicities, 3, /*Periodic=*/true);
}

SolidResult hollowFlower() {
  const TopoDS_Shape rod =
      BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(wireOf(flower())).Face(), gp_Vec(0, 0, 10)).Shape();
  return shell(rod, inward(1, {faceAt(rod, {0, 0, 0}), faceAt(rod, {0, 0, 10})}));
}

// By Steiner's formula, a band of width 1 inside a closed curve has the area of its length less pi.
TEST(ShellSplines, TheOffsetOfAnExtrudedSplineHasNoRepeatedKnots) {
  const SolidResult result = hollowFlower();
  ASSERT_TRUE(hasVolume(result, 10 * (GCPnts_AbscissaPoint::Length(GeomAdaptor_Curve(flower()), 1e-9) - M_PI)));
  int fitted = 0;
  for (const TopoDS_Face& face : query::facesOf(result.shape)) {
    const BRepAdaptor_Surface surface(face);
    if (surface.GetType() != GeomAbs_BSplineSurface) continue;
    ++fitted;
    EXPECT_TRUE(surface.BSpline()->IsCNu(2));
  }
  EXPECT_EQ(fitted, 2);
}

// A fillet on the rim trims the edges between the halves. OCCT then samples them afresh, against the tolerance that its
// reader measured.
TEST(ShellSplines, TheSeamsOfAnOffsetComeBackFromStepExact) {
  BRepOffsetAPI_ThruSections horn(/*isSolid=*/true);
  for (const auto& [z, size] : {std::pair{0, 1.0}, std::pair{8, 0.7}, std::pair{16, 0.9}}) {
    const auto section = Handle(Geom_Curve)::DownCast(flower()->Scaled({}, size)->Translated(gp_Vec(0, 0, z)));
    horn.AddWire(wireOf(section));
  }
  const TopoDS_Shape part = horn.Shape();
  const SolidResult result = shell(part, inward(0.5, {faceAt(part, {0, 0, 0}), faceAt(part, {0, 0, 16})}));
  ASSERT_FALSE(result.failure);
  // The two rims are the smallest faces, and the kept one is the largest.
  std::vector<TopoDS_Face> faces = query::facesOf(throughStep(result.shape));
  ASSERT_EQ(faces.size(), 5);
  std::sort(faces.begin(), faces.end(),
            [](const TopoDS_Face& a, const TopoDS_Face& b) { return query::area(a) < query::area(b); });
  const TopTools_IndexedMapOfShape ofOtherHalf = query::subShapes(faces[3], TopAbs_EDGE);
  int sides = 0;
  for (TopExp_Explorer edge(faces[2], TopAbs_EDGE); edge.More(); edge.Next()) {
    if (!ofOtherHalf.Contains(edge.Current())) continue;
    ++sides;
    EXPECT_LT(BRep_Tool::Tolerance(TopoDS::Edge(edge.Current())), 2e-7);
  }
  EXPECT_EQ(sides, 2);
}

// The loop leaves and comes back at a right angle, and STEP makes its surface periodic. The corner adds a square to
// Steiner's formula, and the rest turns through three right angles.
TEST(ShellSplines, AFaceThatMeetsItselfAtACornerIsMitredThere) {
  const auto loopAt = [](double z) {
    TColgp_Array1OfPnt poles(1, 5);
    int index = 0;
    for (const gp_Pnt2d& pole : {gp_Pnt2d(0, 0), gp_Pnt2d(15, 0), gp_Pnt2d(15, 15), gp_Pnt2d(0, 15), gp_Pnt2d(0, 0)})
      poles(++index) = {pole.X(), pole.Y(), z};
    return Handle(Geom_Curve)(new Geom_BezierCurve(poles));
  };
  BRepOffsetAPI_ThruSections drop(/*isSolid=*/true, /*ruled=*/true);
  for (const double z : {0, 10}) drop.AddWire(wireOf(loopAt(z)));
  const TopoDS_Shape part = throughStep(drop.Shape());
  const double length = GCPnts_AbscissaPoint::Length(GeomAdaptor_Curve(loopAt(0)), 1e-9), t = 0.2;
  const SolidResult result = shell(part, outward(t, {faceAt(part, {5, 5, 0}), faceAt(part, {5, 5, 10})}));
  EXPECT_TRUE(hasVolume(result, 10 * (length * t + (0.75 * M_PI + 1) * t * t), 1e-4));
  EXPECT_THAT(result.remedies, testing::IsEmpty());
}

Handle(Geom_BSplineCurve) ellipse(double major, double minor, const gp_Pnt& centre) {
  return GeomConvert::CurveToBSplineCurve(new Geom_Ellipse(gp_Ax2(centre, gp::DZ()), major, minor));
}

TopoDS_Shape rodOn(const Handle(Geom_Curve) & outline, double height) {
  return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(wireOf(outline)).Face(), gp_Vec(0, 0, height)).Shape();
}

// The side of the recess must be extended by ten times its own height. Steiner's formula gives the grown outline.
TEST(ShellSplines, EngravingMayBeFarShallowerThanTheWall) {
  const Handle(Geom_Curve) outline = ellipse(4, 2.5, {10, 8, 7.9});
  const TopoDS_Shape part = cut(block(20, 16, 8), asSplines(rodOn(outline, 0.1)));
  const double area = 10 * M_PI, grown = area + GCPnts_AbscissaPoint::Length(GeomAdaptor_Curve(outline), 1e-9) + M_PI;
  const SolidResult result = shell(part, exactly(inward(1)));
  EXPECT_TRUE(hasVolume(result, 20 * 16 * 8 - 0.1 * area - (18 * 14 * 6 - 0.1 * grown)));
}

// The ellipse keeps its shape, but every other arc of it is run through five times as fast. The volume is Steiner's.
TEST(ShellSplines, ARoundJoinFollowsAnEdgeOfUnevenSpeed) {
  const Handle(Geom_BSplineCurve) even = ellipse(12, 8, {});
  even->SetNotPeriodic();
  for (int i = 0; i < 12; ++i) even->InsertKnot(even->LastParameter() * (i + 0.4) / 12, even->Degree());
  TColStd_Array1OfReal knots = even->Knots();
  for (int i = 2; i <= knots.Upper(); ++i) knots(i) = knots(i - 1) + (i % 2 == 0 ? 0.3 : 1.5);
  const Handle(Geom_Curve) uneven =
      new Geom_BSplineCurve(even->Poles(), *even->Weights(), knots, even->Multiplicities(), even->Degree());
  const double length = GCPnts_AbscissaPoint::Length(GeomAdaptor_Curve(even), 1e-9), height = 5;
  const double wall = 2 * 96 * M_PI + length * height + M_PI * (length / 2 + height) + 4 * M_PI / 3;
  const TopoDS_Shape part = rodOn(uneven, height);
  EXPECT_NEAR(query::volume(part), 96 * M_PI * height, 1e-5);
  EXPECT_TRUE(hasVolume(shell(part, exactly(outward(1, {}, Join::round))), wall, 1e-4));
}

// An L of 10 by 10 with legs 4 wide, as one spline.
TopoDS_Shape creasedRod() {
  TColgp_Array1OfPnt poles(1, 7);
  TColStd_Array1OfReal knots(1, 7);
  TColStd_Array1OfInteger multiplicities(1, 7);
  int i = 0;
  for (const auto& [x, y] : {std::pair{0, 0}, {10, 0}, {10, 4}, {4, 4}, {4, 10}, {0, 10}, {0, 0}}) {
    poles(++i) = gp_Pnt(x, y, 0);
    knots(i) = i;
    multiplicities(i) = i == 1 || i == 7 ? 2 : 1;
  }
  return rodOn(new Geom_BSplineCurve(poles, knots, multiplicities, 1), 5);
}

TEST(ShellSplines, AFaceIsSplitAtItsCreases) {
  for (const TopoDS_Shape& part : {creasedRod(), asSplines(creasedRod())}) {
    const SolidResult result = shell(part, exactly(inward(1, {faceAt(part, {2, 2, 5})})));
    ASSERT_TRUE(hasVolume(result, 64 * 5 - (8 * 8 - 6 * 6) * 4));
    const TopoDS_Face side = faceAt(part, {5, 0, 2});
    EXPECT_EQ(result.history->Modified(side).Extent(), 6);
    EXPECT_EQ(result.history->Generated(side).Extent(), 6);
    EXPECT_TRUE(result.vanishedFaces.empty());
    EXPECT_EQ(query::facesOf(part).size(), 3);
  }
}

TEST(ShellSplines, ACreasedFaceIsOpenedWhole) {
  const TopoDS_Shape part = creasedRod();
  EXPECT_TRUE(hasVolume(shell(part, exactly(inward(1, {faceAt(part, {5, 0, 2})}))), 2 * 64));
}

}  // namespace
}  // namespace scallop::test
