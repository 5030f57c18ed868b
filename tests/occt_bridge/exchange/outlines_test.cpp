#include "occt_bridge/exchange/healing/outlines.h"

#include <BRepAlgoAPI_Splitter.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeVertex.hxx>
#include <BRepGProp.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepTools_ReShape.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <ShapeFix_Edge.hxx>
#include <TopTools_ListOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Pln.hxx>

#include "tests/occt_bridge/exchange/reading_fixture.h"

namespace scallop::exchange {
namespace {

using Outlines = test::Reading;

// With the first edge of this length on the other side of its circle. The curved face comes first.
TopoDS_Shape withStrayArc(const TopoDS_Shape& solid, double length) {
  const TopTools_IndexedMapOfShape edges = query::subShapes(solid, TopAbs_EDGE);
  const auto arc = std::find_if(edges.cbegin(), edges.cend(), [&](const TopoDS_Shape& edge) {
    GProp_GProps measures;
    BRepGProp::LinearProperties(edge, measures);
    return std::abs(measures.Mass() - length) < 1e-6;
  });
  const TopoDS_Edge other = otherArcOf(TopoDS::Edge(*arc));
  BRepTools_ReShape changes;
  changes.Replace(*arc, other);
  TopoDS_Shape changed = changes.Apply(solid);
  ShapeFix_Edge().FixAddPCurve(other, query::facesOf(changed).front(), /*isSeam=*/false);
  return changed;
}

TEST_F(Outlines, HolesThatTouchBecomeWiresOfTheirOwn) {
  std::vector<TopoDS_Vertex> corners;
  for (const auto& [x, y] : {std::pair{0, 0}, {5, 0}, {4, 1}, {5, 2}, {4, 3}, {6, 3}, {6, 1}, {10, 0}, {10, 9}, {0, 9}})
    corners.push_back(BRepBuilderAPI_MakeVertex(gp_Pnt(x, y, 0)));
  const std::vector<int> path{0, 1, 2, 3, 4, 5, 3, 6, 1, 7, 8, 9, 0};
  TopoDS_Wire wire;
  BRep_Builder().MakeWire(wire);
  for (std::size_t i = 1; i < path.size(); ++i)
    BRep_Builder().Add(wire, BRepBuilderAPI_MakeEdge(corners[path[i - 1]], corners[path[i]]).Edge());
  const TopoDS_Face apart = withLoopsApart(BRepBuilderAPI_MakeFace(gp_Pln(), wire, /*Inside=*/false));
  EXPECT_EQ(query::count(apart, TopAbs_WIRE), 3);
  EXPECT_TRUE(query::isValid(apart));
  EXPECT_NEAR(query::area(apart), 90 - 2 - 1, 1e-9);
}

TEST_F(Outlines, ASeamIsNoPlaceWhereAWireTouchesItself) {
  const TopoDS_Face side = query::facesOf(test::rod(2, 5)).front();
  EXPECT_EQ(withLoopsApart(side), side);
}

TEST_F(Outlines, TheOnlyArcThatCanHaveStrayedIsTurnedOnRequest) {
  BRepAlgoAPI_Splitter splitter;
  TopTools_ListOfShape rods, points;
  rods.Append(test::rod(2, 5));
  points.Append(BRepBuilderAPI_MakeVertex(gp_Pnt(0, 2, 0)).Vertex());
  splitter.SetArguments(rods);
  splitter.SetTools(points);
  splitter.Build();
  const TopoDS_Shape flawed = withStrayArc(splitter.Shape(), M_PI);
  ReadOptions options{Healing::thorough};
  const Part left = throughBrep(flawed, options);
  EXPECT_THAT(left.warnings, testing::ElementsAre(testing::HasSubstr("--guess-repairs")));
  EXPECT_FALSE(left.isRepaired || query::isValid(left.shape));

  options.guessesRepairs = true;
  const Part part = throughBrep(flawed, options);
  EXPECT_THAT(part.warnings, testing::Contains(testing::HasSubstr("took the other arc")));
  EXPECT_TRUE(query::isValid(part.shape));
  EXPECT_NEAR(query::volume(part.shape), 20 * M_PI, 1e-6);
}

TEST_F(Outlines, OfTwoArcsThatDisagreeNeitherIsBlamed) {
  const TopoDS_Shape half = withStrayArc(BRepPrimAPI_MakeCylinder(2, 5, M_PI).Shape(), 2 * M_PI);
  EXPECT_FALSE(query::isValid(half));
  EXPECT_FALSE(strayArcOf(query::facesOf(half).front()));
}

}  // namespace
}  // namespace scallop::exchange
