// OCCT's own healing is the reference.
#include "occt_bridge/exchange/parallel_healing.h"

#include <gtest/gtest.h>

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepTools.hxx>
#include <BRepTools_ReShape.hxx>
#include <ShapeBuild_Edge.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <sstream>

#include "occt_bridge/exchange/healing_record.h"
#include "occt_bridge/query/measures.h"
#include "tests/support/simple_shapes.h"

namespace scallop::exchange {
namespace {

TopoDS_Shape drilledPlate() {
  std::vector<TopoDS_Shape> drills;
  drills.reserve(12);
  for (int hole = 0; hole < 12; ++hole) drills.push_back(test::rod(1, 4, {3.0 + 4 * hole, 5, 2}));
  return query::subShapes(test::cut(test::block(50, 10, 5), test::group(drills)), TopAbs_SOLID)(1);
}

std::string textOf(const TopoDS_Shape& shape) {
  std::ostringstream text;
  BRepTools::Write(shape, text);
  return text.str();
}

TopoDS_Shape healed(const TopoDS_Shape& shape, const ShapeAlgo_ToolContainer& tools) {
  const Handle(ShapeFix_Shape) healing = tools.FixShape();
  healing->Init(BRepBuilderAPI_Copy(shape).Shape());
  healing->SetPrecision(1e-4);
  healing->Perform();
  return healing->Shape();
}

void expectOcctsOwnResult(const TopoDS_Shape& faulty) {
  ASSERT_FALSE(query::isValid(faulty));
  const TopoDS_Shape reference = healed(faulty, ShapeAlgo_ToolContainer());
  ASSERT_TRUE(query::isValid(reference));
  for (int round = 0; round < 5; ++round) EXPECT_TRUE(textOf(healed(faulty, ParallelHealing())) == textOf(reference));
}

TEST(ParallelHealing, AddsTheSameCurvesOnFaces) {
  const TopoDS_Shape plate = drilledPlate();
  for (const TopoDS_Face& face : query::facesOf(plate))
    for (TopExp_Explorer edge(face, TopAbs_EDGE); edge.More(); edge.Next())
      ShapeBuild_Edge().RemovePCurve(TopoDS::Edge(edge.Current()), face);
  expectOcctsOwnResult(plate);
}

TEST(ParallelHealing, MergesTheSameVertices) {
  const TopoDS_Shape block = test::block(3, 4, 5);
  BRepTools_ReShape apart;
  for (TopExp_Explorer edge(query::facesOf(block)[2], TopAbs_EDGE); edge.More(); edge.Next())
    apart.Replace(edge.Current(), BRepBuilderAPI_Copy(edge.Current()).Shape());
  expectOcctsOwnResult(apart.Apply(block));
}

bool joinsFaces(const TopoDS_Shape& solid, const std::vector<std::pair<TopoDS_Shape, TopoDS_Shape>>& changes) {
  const Handle(HealingRecord) record = new HealingRecord;
  record->watch(solid);
  for (const auto& [shape, image] : changes) record->Replace(shape, image);
  return record->hasJoinedFaces();
}

TEST(HealingRecord, KnowsWhichChangesJoinFaces) {
  const TopoDS_Shape block = test::block(3, 4, 5);
  const TopTools_IndexedMapOfShape edges = query::subShapes(block, TopAbs_EDGE);
  const TopTools_IndexedMapOfShape corners = query::subShapes(block, TopAbs_VERTEX);
  const TopoDS_Shape fresh = BRepBuilderAPI_Copy(corners(1)).Shape();
  EXPECT_FALSE(joinsFaces(block, {{corners(1), fresh}}));
  EXPECT_FALSE(joinsFaces(block, {{edges(1), BRepBuilderAPI_Copy(edges(1)).Shape()}}));
  EXPECT_TRUE(joinsFaces(block, {{corners(1), fresh}, {corners(2), fresh}}));
  EXPECT_TRUE(joinsFaces(block, {{corners(1), corners(2)}}));
  EXPECT_TRUE(joinsFaces(block, {{edges(1), edges(2)}}));
}

}  // namespace
}  // namespace scallop::exchange
