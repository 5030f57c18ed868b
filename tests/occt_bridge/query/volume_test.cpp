#include "occt_bridge/query/volume.h"

#include <gtest/gtest.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <gp_Elips.hxx>

#include "tests/support/simple_shapes.h"

namespace scallop {
namespace {

// Pappus gives 5 * turn * 2 pi for it.
TopoDS_Shape turnedEllipse(double turn) {
  const gp_Elips ellipse(gp_Ax2({5, 0, 1}, {0, 1, 0}, gp::DX()), 2, 1);
  const TopoDS_Shape face = BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(ellipse)).Wire());
  return BRepPrimAPI_MakeRevol(face, gp::OZ(), turn);
}

TEST(Volume, HoldsOnTurnedSurfacesAndTheirSplines) {
  const std::vector<std::pair<TopoDS_Shape, double>> cases{
      {BRepPrimAPI_MakeSphere(3, 2.0), 2.0 / 3 * 27 * 2},
      {BRepPrimAPI_MakeTorus(5, 2, 4.0), 5 * 4 * 4 * M_PI},
      {BRepPrimAPI_MakeTorus(5, 2), 5 * 2 * M_PI * 4 * M_PI},
      {turnedEllipse(2.5), 5 * 2.5 * 2 * M_PI},
      // A ball less a cap of height 1, which is pi (3 * 3 - 1) / 3, across its meridians.
      {test::cut(BRepPrimAPI_MakeSphere(3), test::block(9, 9, 9, {-4, 2, -4})), 36 * M_PI - 8 * M_PI / 3}};
  gp_Trsf mirror;
  mirror.SetMirror(gp_Ax2({7, -3, 2}, {1, 2, 3}));
  for (const auto& [solid, volume] : cases) {
    for (const TopoDS_Shape& shape : {solid, BRepBuilderAPI_Transform(solid, mirror).Shape()}) {
      EXPECT_NEAR(enclosedVolume(shape), volume, 1e-6 * volume);
      EXPECT_NEAR(roughVolume(shape), volume, 1e-4 * volume);
      EXPECT_NEAR(enclosedVolume(BRepBuilderAPI_NurbsConvert(shape).Shape()), volume, 1e-5 * volume);
    }
  }
}

}  // namespace
}  // namespace scallop
