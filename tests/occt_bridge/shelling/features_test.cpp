// Everyday features whose size is near the thickness, or that just touch a face.
#include <gmock/gmock.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepClass3d_SolidClassifier.hxx>
#include <BRepFilletAPI_MakeChamfer.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <Geom_BezierCurve.hxx>
#include <TColgp_Array1OfPnt.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

bool isInside(const TopoDS_Shape& shape, const gp_Pnt& point) {
  return BRepClass3d_SolidClassifier(shape, point, 1e-7).State() == TopAbs_IN;
}

// Of radius 10 and height 8. Its bottom is rounded by the usual cubic for a quarter circle of radius 1.
TopoDS_Shape canWithSplineBlend() {
  const std::vector<gp_Pnt> corners{{10, 0, 1}, {10, 0, 8}, {0, 0, 8}, {0, 0, 0}, {9, 0, 0}};
  BRepBuilderAPI_MakeWire outline;
  for (std::size_t i = 1; i < corners.size(); ++i) outline.Add(BRepBuilderAPI_MakeEdge(corners[i - 1], corners[i]));
  TColgp_Array1OfPnt poles(1, 4);
  poles(1) = corners.back();
  poles(2) = {9.5523, 0, 0};
  poles(3) = {10, 0, 0.4477};
  poles(4) = corners.front();
  outline.Add(BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(new Geom_BezierCurve(poles))));
  return BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp::OZ()).Shape();
}

TEST(ShellFeatures, ASplineBlendAsWideAsTheWallLeavesASharpCorner) {
  const TopoDS_Shape can = canWithSplineBlend();
  for (const double t : {0.996, 0.999, 1.0}) {
    const double cavity = M_PI * (10 - t) * (10 - t) * (8 - 2 * t);
    EXPECT_TRUE(hasVolume(shell(can, exactly(inward(t))), query::volume(can) - cavity)) << t;
  }
}

TEST(ShellFeatures, ABossTooThinToHollowStaysClosedPastItsFillet) {
  const TopoDS_Shape bossed = fused(block(20, 20, 10), rod(2, 5, {10, 10, 10}));
  const TopoDS_Shape part = filleted(bossed, 1, [](const gp_Pnt& middle) { return middle.Z() > 14; });
  const SolidResult result = shell(part, exactly(inward(2.5, {faceAt(part, {10, 10, 15})})));
  EXPECT_TRUE(hasVolume(result, query::volume(part) - 15 * 15 * 5));
  EXPECT_THAT(result.warnings, testing::ElementsAre(testing::HasSubstr("covers all of opened")));
}

// Four faces meet in the line where it touches. Its offset, of radius 3, reaches 2 above the cavity.
TEST(ShellFeatures, AHoleMayTouchAFaceFromWithin) {
  const TopoDS_Shape part = cut(block(20, 20, 10), rod(2, 22, {-1, 10, 8}, {1, 0, 0}));
  const double section = 9 * M_PI - (9 * std::acos(1.0 / 3) - std::sqrt(8));
  EXPECT_TRUE(hasVolume(shell(part, exactly(inward(1))), query::volume(part) - 18 * (18 * 8 - section)));
}

// The wall ends flush with the opening along the chamfer, and in side faces along the fillets.
TEST(ShellFeatures, AFlushRimMeetsATangentOne) {
  const TopoDS_Shape rounded =
      filleted(block(20, 10, 10), 1, [](const gp_Pnt& middle) { return std::abs(middle.Z() - 5) < 1; });
  BRepFilletAPI_MakeChamfer chamfer(rounded);
  for (TopExp_Explorer edge(faceAt(rounded, {10, 5, 0}), TopAbs_EDGE); edge.More(); edge.Next())
    chamfer.Add(0.5, TopoDS::Edge(edge.Current()));
  const TopoDS_Shape part = chamfer.Shape();
  const SolidResult result = shell(part, exactly(outward(1.2, {faceAt(part, {10, 0, 5})})));
  ASSERT_FALSE(result.failure);
  EXPECT_TRUE(isInside(result.shape, {0.9, -0.3, 0}));
  EXPECT_FALSE(isInside(result.shape, {1.1, -0.3, 0}));
  EXPECT_TRUE(isInside(result.shape, {1.1, 0.1, 0}));
}

// The wall fills the hole, and each of its rims gives a torus that touches its own axis.
TEST(ShellFeatures, ARoundWallMayJustFillAHole) {
  const double t = 1.5;
  const TopoDS_Shape part = cut(block(20, 16, 10), rod(t, 12, {8, 8, -1}));
  const double grown = 20 * 16 * 10 + 2 * t * (320 + 200 + 160) + M_PI * t * t * 46 + 4 * M_PI * t * t * t / 3;
  const double dimple = M_PI * t * t * t - M_PI * t * t / 4 * 2 * M_PI * (t - 4 * t / (3 * M_PI));
  EXPECT_TRUE(hasVolume(shell(part, exactly(outward(t, {}, Join::round))), grown - 2 * dimple - query::volume(part)));
}

// The cone is so flat that its offset reaches the opening 3.5 walls from the rim. The fillet does not change that.
TEST(ShellFeatures, AFlatFaceRunsOnToItsOpeningPastASmallFillet) {
  const TopoDS_Shape part = filleted(frustum(30, 10, 6), 0.5, [](const gp_Pnt& middle) { return middle.Z() > 5.9; });
  const double sine = 0.3 / std::hypot(0.3, 1.0), top = 10 - 1 / sine, bottom = top + 5 / 0.3;
  const double cavity = M_PI * 5 * (top * top + top * bottom + bottom * bottom) / 3;
  EXPECT_TRUE(hasVolume(shell(part, exactly(inward(1, {faceAt(part, {0, 0, 6})}))), query::volume(part) - cavity));
}

// Each corner of the notch is a ball beside a torus whose tube is wider than the notch.
TEST(ShellFeatures, ARoundWallClosesOverATightNotch) {
  const TopoDS_Shape part = cut(block(30, 20, 10), rod(2, 12, {15, -0.5, -1}));
  const SolidResult result = shell(part, exactly(outward(3, {}, Join::round)));
  ASSERT_FALSE(result.failure);
  // Over the notch's axis, the wall is as high as it is from the rim.
  const double height = std::sqrt(3 * 3 - 2 * 2);
  EXPECT_TRUE(isInside(result.shape, {15, -0.5, 10 + height - 0.02}));
  EXPECT_FALSE(isInside(result.shape, {15, -0.5, 10 + height + 0.02}));
}

// Two countersinks bite into the rim of a hole. One bite is split by the hole's seam.
TEST(ShellFeatures, ARimCutsOffAnEdgeThatRunsOnThroughAVertex) {
  TopoDS_Shape part = cut(block(30, 20, 8, {-15, -10, -8}), rod(3, 10, {0, 0, -9}));
  for (const double x : {-5.0, 5.0}) part = cut(part, frustum(1.05, 3.05, 2, {x, 0, -1}));
  const SolidResult result = shell(part, exactly(outward(2.3, {faceAt(part, {0, 8, 0})}, Join::round)));
  ASSERT_FALSE(result.failure);
  for (const double x : {-0.75, 0.75}) {
    EXPECT_TRUE(isInside(result.shape, {x, 0, -0.02}));
    EXPECT_FALSE(isInside(result.shape, {x, 0, 0.02}));
  }
}

// OCCT closes each corner with a triangle, so the slabs that stand over the opening are up to three faces from it.
TEST(ShellFeatures, ARimCutsOffARoundWallPastSmallChamfers) {
  const TopoDS_Shape cube = block(20, 20, 20);
  BRepFilletAPI_MakeChamfer chamfer(cube);
  for (TopExp_Explorer edge(cube, TopAbs_EDGE); edge.More(); edge.Next())
    chamfer.Add(0.5, TopoDS::Edge(edge.Current()));
  const TopoDS_Shape part = chamfer.Shape();
  const SolidResult result = shell(part, exactly(outward(1.5, {faceAt(part, {10, 10, 20})}, Join::round)));
  ASSERT_FALSE(result.failure);
  EXPECT_TRUE(isInside(result.shape, {-0.2, -0.2, 19.98}));
  EXPECT_FALSE(isInside(result.shape, {-0.2, -0.2, 20.02}));
}

// The fillet's slab ends at z = 15, and so does not bury the ends of the round joins along the slot's floor.
TEST(ShellFeatures, ARoundJoinEndsSquareBesideALedge) {
  const TopoDS_Shape rounded =
      filleted(block(30, 12, 20), 5, [](const gp_Pnt& middle) { return middle.Y() < 1 && middle.Z() > 19; });
  const TopoDS_Shape part = cut(rounded, block(10, 20, 10, {10, -1, 17}));
  const SolidResult result = shell(part, inward(3.1, {faceAt(part, {5, 0, 5})}, Join::round));
  ASSERT_FALSE(result.failure);
  const double end = 5 - std::sqrt(5 * 5 - 2 * 2);
  EXPECT_TRUE(isInside(result.shape, {9, end + 0.02, 14.5}));
  EXPECT_FALSE(isInside(result.shape, {9, end - 0.02, 14.5}));
}

// The opened side of the slot meets the cone in a hyperbola, which the wall on the slot's floor splits.
TEST(ShellFeatures, TheWallMaySplitAHyperbola) {
  const TopoDS_Shape part = cut(frustum(10, 8.5, 12), block(3, 40, 9, {5, -20, 10}));
  const SolidResult result = shell(part, exactly(outward(1, {faceAt(part, {5, 0, 11})})));
  ASSERT_FALSE(result.failure);
  EXPECT_TRUE(isInside(result.shape, {5.5, 0, 10.9}));
  EXPECT_FALSE(isInside(result.shape, {5.5, 0, 11.1}));
}

}  // namespace
}  // namespace scallop::test
