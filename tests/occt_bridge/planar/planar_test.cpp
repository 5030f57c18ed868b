#include <gmock/gmock.h>
#include <scallop/planar.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Circ.hxx>
#include <gp_Elips.hxx>

#include "core/geometry/vec.h"
#include "occt_bridge/query/measures.h"
#include "tests/support/simple_shapes.h"

namespace scallop::test {
namespace {

using testing::HasSubstr;

TopoDS_Wire polygon(const std::vector<Vec2>& corners, bool closed = true) {
  BRepBuilderAPI_MakePolygon maker;
  for (const Vec2 p : corners) maker.Add(gp_Pnt(p.x, p.y, 0));
  if (closed) maker.Close();
  return maker.Wire();
}

TopoDS_Wire rectangle() { return polygon({{0, 0}, {40, 0}, {40, 30}, {0, 30}}); }
TopoDS_Wire circle(double x, double y, double radius) {
  return BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Circ(gp_Ax2({x, y, 0}, gp::DZ()), radius)));
}
TopoDS_Shape faceOf(const TopoDS_Wire& wire) { return BRepBuilderAPI_MakeFace(wire, true).Shape(); }

TEST(PlanarOffset, OfATiltedFaceWithAHoleStaysInItsPlane) {
  gp_Trsf tilt;
  tilt.SetRotation(gp_Ax1({1, 2, 3}, {1, 1, 0}), 2);
  const TopoDS_Shape plate = BRepAlgoAPI_Cut(faceOf(rectangle()), faceOf(circle(20, 15, 5))).Shape().Moved(tilt);
  for (const auto& [distance, area] : {std::pair(-2.0, 36 * 26 - 49 * kPi), std::pair(2.0, 1480 + 4 * kPi - 9 * kPi),
                                       std::pair(6.0, 2040 + 36 * kPi)}) {
    const PlanarOffsetResult result = planarOffset(plate, {distance});
    ASSERT_FALSE(result.failure) << result.failure->message;
    EXPECT_EQ(result.shape.ShapeType(), TopAbs_FACE);
    EXPECT_NEAR(result.area, area, 1e-6);
    EXPECT_NEAR(query::area(result.shape), area, 1e-4);
    const Bnd_Box back = query::tightBounds(result.shape.Moved(tilt.Inverted()));
    EXPECT_LT(back.CornerMin().Distance({-distance, -distance, 0}), 1e-5);
    EXPECT_LT(back.CornerMax().Distance({40 + distance, 30 + distance, 0}), 1e-5);
  }
}

TEST(PlanarOffset, OfNestedWiresIsWires) {
  const PlanarOffsetResult result = planarOffset(group({circle(20, 15, 3), rectangle(), circle(20, 15, 9)}), {-1});
  EXPECT_EQ(query::count(result.shape, TopAbs_FACE), 0);
  EXPECT_EQ(query::count(result.shape, TopAbs_WIRE), 3);
  EXPECT_NEAR(result.area, 38 * 28 - 100 * kPi + 4 * kPi, 1e-6);
}

TEST(PlanarOffset, OfAnEllipseIsArcsAtTheDistance) {
  const TopoDS_Wire ellipse = BRepBuilderAPI_MakeWire(BRepBuilderAPI_MakeEdge(gp_Elips(gp::XOY(), 30, 10)));
  // Deeper than the tightest radius, 10/3, so the offset has two corners.
  const PlanarOffsetResult result = planarOffset(faceOf(ellipse), {-6});
  ASSERT_FALSE(result.failure) << result.failure->message;
  EXPECT_LT(query::count(result.shape, TopAbs_EDGE), 200);
  for (TopExp_Explorer edges(result.shape, TopAbs_EDGE); edges.More(); edges.Next()) {
    const BRepAdaptor_Curve curve(TopoDS::Edge(edges.Current()));
    const gp_Pnt p = curve.Value((curve.FirstParameter() + curve.LastParameter()) / 2);
    double least = kInfinity;
    for (int i = 0; i < 6284; ++i)
      least = std::min(least, p.Distance({30 * std::cos(i * 1e-3), 10 * std::sin(i * 1e-3), 0}));
    EXPECT_NEAR(least, 6, 1e-3);
  }
}

TEST(PlanarOffset, MitresCornersUpToTheLimit) {
  const TopoDS_Shape ell = faceOf(polygon({{0, 0}, {40, 0}, {40, 10}, {10, 10}, {10, 30}, {0, 30}}));
  for (const double d : {2.0, -2.0}) {
    const PlanarOffsetResult result = planarOffset(ell, {d, Join::sharp});
    EXPECT_NEAR(result.area, 600 + 140 * d + 4 * d * d, 1e-5);
    EXPECT_EQ(query::count(result.shape, TopAbs_EDGE), 6);
  }
  // The mitre of a corner that turns by t adds tan(t/2), and its round adds t/2. The sharp tip stays round.
  const double tip = 2 * std::atan(0.1), base = kPi / 2 + tip / 2;
  EXPECT_NEAR(planarOffset(faceOf(polygon({{0, -5}, {50, 0}, {0, 5}})), {1, Join::sharp}).area,
              250 + 10 + 2 * std::hypot(50, 5) + 2 * std::tan(base / 2) + (kPi - tip) / 2, 1e-5);
}

TEST(PlanarOffset, MitresThatCollideAreMerged) {
  const TopoDS_Shape squares = group({faceOf(polygon({{0, 0}, {10, 0}, {10, 10}, {0, 10}})),
                                      faceOf(polygon({{12, 12}, {22, 12}, {22, 22}, {12, 22}}))});
  const PlanarOffsetResult result = planarOffset(squares, {2, Join::sharp});
  EXPECT_NEAR(result.area, 2 * 196 - 4, 1e-4);
  EXPECT_EQ(query::count(result.shape, TopAbs_EDGE), 8);
}

TEST(PlanarOffset, RefusesWithACause) {
  const auto causeOf = [](const TopoDS_Shape& shape, double d) {
    return planarOffset(shape, {d}).failure.value().message;
  };
  EXPECT_THAT(causeOf(rectangle(), -15), HasSubstr("has a radius of 15 mm"));
  EXPECT_THAT(causeOf(rectangle(), 0), HasSubstr("other than 0"));
  EXPECT_THAT(causeOf(rectangle(), 1e9), HasSubstr("needs a tolerance"));
  EXPECT_THAT(causeOf(polygon({{0, 0}, {9, 0}, {9, 9}}, false), 1), HasSubstr("not closed"));
  EXPECT_THAT(causeOf(polygon({{0, 0}, {9, 9}, {9, 0}, {0, 5}}), 1), HasSubstr("crosses itself"));
  EXPECT_THAT(causeOf(block(1, 1, 1), 1), HasSubstr("one plane"));
  EXPECT_THAT(causeOf(TopoDS_Shape(), 1), HasSubstr("no face or wire"));
}

TEST(PlanarSkeleton, OfARectangleHasFiveBranchesAndOneMountain) {
  const SkeletonResult result = skeleton(rectangle());
  EXPECT_EQ(query::count(result.shape, TopAbs_WIRE), 5);
  EXPECT_TRUE(query::isValid(result.shape));
  EXPECT_NEAR(result.length, 10 + 60 * std::sqrt(2.0), 1e-5);
  ASSERT_EQ(result.mountains.size(), 1U);
  EXPECT_THAT(result.mountains[0].point, testing::Pointwise(testing::DoubleNear(1e-5), {20.0, 15.0, 0.0}));
  EXPECT_THAT(result.svg, HasSubstr("class=\"skeleton\""));
}

TEST(PlanarSkeleton, OfAnEccentricRingIsAnEllipse) {
  const SkeletonResult result = skeleton(group({circle(0, 0, 20), circle(6, 0, 4)}));
  ASSERT_EQ(result.mountains.size(), 1U);
  ASSERT_EQ(result.valleys.size(), 1U);
  EXPECT_NEAR(result.mountains[0].clearance, 11, 1e-3);
  EXPECT_NEAR(result.valleys[0].clearance, 5, 1e-3);
  // Its foci are the centres, and its major axis is the sum of the radii. The length is by Ramanujan's formula.
  const double a = 12, b = std::sqrt(135.0);
  EXPECT_NEAR(result.length, kPi * (3 * (a + b) - std::sqrt((3 * a + b) * (a + 3 * b))), 0.01);
}

}  // namespace
}  // namespace scallop::test
