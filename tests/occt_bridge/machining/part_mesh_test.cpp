#include "occt_bridge/machining/part_mesh.h"

#include <gtest/gtest.h>

#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>

#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

template <class Distance>
double greatestDeviation(const PartMesh& mesh, int face, const Distance& distanceTo) {
  double greatest = 0;
  for (const Triangle& t : mesh.triangles)
    for (const Vec3& p : {(t.a + t.b + t.c) / 3, (t.a + t.b) / 2, (t.b + t.c) / 2, (t.c + t.a) / 2})
      if (t.face == face) greatest = std::max(greatest, std::abs(distanceTo(p)));
  return greatest;
}

TEST(PartMesh, HoldsItsDeviationOnAnalyticAndSplineFaces) {
  const TopoDS_Shape torus = BRepPrimAPI_MakeTorus(9, 3), cylinder = BRepPrimAPI_MakeCylinder(10, 5);
  const auto toTorus = [](const Vec3& p) { return std::hypot(norm(flat(p)) - 9, p.z) - 3; };
  const auto toCylinder = [](const Vec3& p) { return norm(flat(p)) - 10; };
  for (const bool asSpline : {false, true}) {
    const auto meshOf = [&](const TopoDS_Shape& shape) {
      return meshPart(asSpline ? BRepBuilderAPI_NurbsConvert(shape).Shape() : shape, 0.01);
    };
    EXPECT_NEAR(greatestDeviation(meshOf(torus), 1, toTorus), 0.0055, 0.0045);
    EXPECT_NEAR(greatestDeviation(meshOf(cylinder), 1, toCylinder), 0.0055, 0.0045);
  }
}

TEST(PartMesh, HoldsItsDeviationAtTheApexOfACone) {
  for (const double height : {2.0, 6.0, 20.0}) {
    const auto toCone = [&](const Vec3& p) {
      return (height * (norm(flat(p)) - 10) + 10 * p.z) / std::hypot(10, height);
    };
    for (const double turn : {kPi, 2 * kPi})
      EXPECT_NEAR(greatestDeviation(meshPart(BRepPrimAPI_MakeCone(10, 0, height, turn), 0.01), 1, toCone), 0.0055,
                  0.0045);
  }
}

TEST(PartMesh, NumbersFacesFromOneAndLooksOutwards) {
  const PartMesh mesh = meshPart(block(1, 2, 3), 0.01);
  ASSERT_EQ(mesh.triangles.size(), 12U);
  for (const Triangle& t : mesh.triangles)
    EXPECT_NEAR(unit(t.areaVector())[(t.face - 1) / 2], t.face % 2 ? -1 : 1, 1e-12);
}

}  // namespace
}  // namespace scallop::test
