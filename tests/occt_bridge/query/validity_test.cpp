#include "occt_bridge/query/validity.h"

#include <gtest/gtest.h>

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Circ.hxx>
#include <gp_Pln.hxx>

namespace scallop::test {
namespace {

TopoDS_Wire holeAt(double x, double y, double radius) {
  return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ({{x, y, 0}, {0, 0, -1}}, radius))).Wire();
}

// Circles of radius 5 with centres 8 apart cross 3 from the line between those.
TEST(Flaws, AreWhereTwoWiresCross) {
  BRepBuilderAPI_MakeFace face(gp_Pln(), 0, 100, 0, 100);
  for (const double x : {20.0, 66.0, 74.0}) face.Add(holeAt(x, 50, 5));
  const std::vector<Flaw> flaws = flawsOfFaces({face.Face()});
  ASSERT_EQ(flaws.size(), 1);
  EXPECT_NEAR(flaws[0].point.x, 70, 0.05);
  EXPECT_NEAR(std::abs(flaws[0].point.y - 50), 3, 0.05);
}

}  // namespace
}  // namespace scallop::test
