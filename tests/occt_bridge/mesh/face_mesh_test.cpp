#include "occt_bridge/mesh/face_mesh.h"
#include "core/geometry/triangle_tree.h"

#include <gtest/gtest.h>

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>
#include <TColStd_Array1OfInteger.hxx>
#include <TColStd_Array1OfReal.hxx>
#include <TColgp_Array2OfPnt.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Wire.hxx>
#include <map>

#include "core/support/indices.h"

namespace scallop {
namespace {

constexpr double kDeviation = 0.01;

FaceMesh meshOfShape(const TopoDS_Shape& shape) {
  std::vector<TopoDS_Face> faces;
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
    faces.push_back(TopoDS::Face(face.Current()));
  return meshOf(faces, kDeviation);
}

int unpairedSides(const std::vector<Triangle>& triangles) {
  std::map<std::array<double, 6>, int> balance;
  for (const Triangle& t : triangles)
    for (const auto& [a, b] : {std::pair{t.a, t.b}, std::pair{t.b, t.c}, std::pair{t.c, t.a}}) {
      ++balance[{a.x, a.y, a.z, b.x, b.y, b.z}];
      --balance[{b.x, b.y, b.z, a.x, a.y, a.z}];
    }
  int count = 0;
  for (const auto& entry : balance) count += std::max(entry.second, 0);
  return count;
}

TEST(FaceMesh, IsWatertightAndHoldsTheVolume) {
  struct Case {
    TopoDS_Shape shape;
    double volume, area;
  };
  const TopoDS_Shape bore = BRepPrimAPI_MakeCylinder(gp_Ax2({-9, 0, 0}, {1, 0, 0}), 3, 18);
  const std::vector<Case> cases{{BRepPrimAPI_MakeSphere(5), 4 * kPi * 125 / 3, 100 * kPi},
                                {BRepPrimAPI_MakeTorus(9, 3), 2 * kPi * kPi * 81, 108 * kPi * kPi},
                                {BRepPrimAPI_MakeCone(4, 0, 3), 16 * kPi, 36 * kPi},
                                // A napkin ring 8 high, whose bore crosses the ball's seam.
                                {BRepAlgoAPI_Cut(BRepPrimAPI_MakeSphere(5), bore).Shape(), kPi * 512 / 6, 128 * kPi}};
  for (const Case& own : cases)
    for (const TopoDS_Shape& shape : {own.shape, BRepBuilderAPI_NurbsConvert(own.shape).Shape()}) {
      const FaceMesh mesh = meshOfShape(shape);
      EXPECT_TRUE(mesh.unmeshed.empty());
      EXPECT_EQ(unpairedSides(joined(mesh.faces)), 0) << own.volume;
      EXPECT_NEAR(volumeWithin(joined(mesh.faces)), own.volume, own.area * kDeviation);
    }
}

TEST(FaceMesh, HoldsItsDeviationAtThePolesOfABall) {
  const TopoDS_Shape ball = BRepPrimAPI_MakeSphere(5);
  for (const TopoDS_Shape& shape : {ball, BRepBuilderAPI_NurbsConvert(ball).Shape()})
    for (const Triangle& t : joined(meshOfShape(shape).faces)) ASSERT_GT(norm(t.nearestTo({})), 5 - kDeviation * 4 / 3);
}

TEST(FaceMesh, FindsANarrowBumpOnAWideFace) {
  // A bicubic sheet of 100 by 100 with four spans of 0.1 at 37, and one pole raised by 1.
  const std::array<double, 7> knotValues{0, 36.8, 36.9, 37, 37.1, 37.2, 100};
  const std::array<int, 7> counts{4, 1, 1, 1, 1, 1, 4};
  const std::array<double, 9> greville{0, 36.8 / 3, 73.7 / 3, 36.9, 37, 37.1, 58.1, 237.2 / 3, 100};
  TColgp_Array2OfPnt poles(1, 9, 1, 9);
  for (int i = 0; i < 9; ++i)
    for (int j = 0; j < 9; ++j) poles(i + 1, j + 1) = gp_Pnt(greville[i], greville[j], i == 4 && j == 4 ? 1 : 0);
  const TColStd_Array1OfReal knots(knotValues[0], 1, 7);
  const TColStd_Array1OfInteger multiplicities(counts[0], 1, 7);
  const Handle(Geom_Surface) sheet = new Geom_BSplineSurface(poles, knots, knots, multiplicities, multiplicities, 3, 3);
  const FaceMesh meshed = meshOfShape(BRepBuilderAPI_MakeFace(sheet, 1e-7));
  const TriangleTree mesh(piecesOf(meshed.faces));
  // A uniform cubic B-spline peaks at 2/3.
  EXPECT_LT(mesh.nearest({37, 37, 4.0 / 9}).distance, kDeviation * 4 / 3);
}

TEST(FaceMesh, FacesOutwardsInAMirror) {
  gp_Trsf mirror;
  mirror.SetMirror(gp_Ax2({1, 2, 3}, {0, 1, 0}));
  const TopoDS_Shape cone = BRepPrimAPI_MakeCone(4, 0, 3).Shape().Moved(mirror, false);
  EXPECT_NEAR(volumeWithin(joined(meshOfShape(cone).faces)), 16 * kPi, 36 * kPi * kDeviation);
}

TEST(FaceMesh, NamesAFaceWhoseWireDoesNotCloseOnItsSurface) {
  const TopoDS_Face tube = BRepPrimAPI_MakeCylinder(4, 3).Face();
  TopoDS_Face seamless = TopoDS::Face(tube.EmptyCopied());
  for (TopExp_Explorer edge(tube, TopAbs_EDGE); edge.More(); edge.Next()) {
    if (BRep_Tool::IsClosed(TopoDS::Edge(edge.Current()), tube)) continue;
    TopoDS_Wire ring;
    BRep_Builder().MakeWire(ring);
    BRep_Builder().Add(ring, edge.Current());
    BRep_Builder().Add(seamless, ring);
  }
  EXPECT_EQ(meshOf({tube, seamless}, kDeviation).unmeshed, std::vector<int>{1});
}

}  // namespace
}  // namespace scallop
