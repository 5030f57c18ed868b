#include <gtest/gtest.h>
#include <scallop/make_thick_solid.h>

#include <BRepOffsetAPI_MakeThickSolid.hxx>
#include <StdFail_NotDone.hxx>
#include <TopTools_ListOfShape.hxx>

#include "occt_bridge/query/measures.h"
#include "tests/support/simple_shapes.h"

namespace scallop {
namespace {

class DropIn : public testing::Test {
 protected:
  DropIn() { top.Append(faces(6)); }

  TopoDS_Shape solid = test::block(60, 40, 30);
  TopTools_IndexedMapOfShape faces = query::subShapes(solid, TopAbs_FACE);
  TopTools_ListOfShape top;
  MakeThickSolid maker;
};

double areaOf(const TopTools_ListOfShape& shapes) { return query::area(test::group({shapes.begin(), shapes.end()})); }

TEST_F(DropIn, AnswersAsOcctDoesOnABox) {
  for (const double offset : {-2.0, 2.0}) {
    for (const GeomAbs_JoinType join : {GeomAbs_Arc, GeomAbs_Intersection}) {
      SCOPED_TRACE(testing::Message() << "offset " << offset << ", join " << join);
      BRepOffsetAPI_MakeThickSolid stock;
      stock.MakeThickSolidByJoin(solid, top, offset, 1e-7, BRepOffset_Skin, false, false, join);
      maker.MakeThickSolidByJoin(solid, top, offset, 1e-7, BRepOffset_Skin, false, false, join);
      ASSERT_TRUE(maker.IsDone()) << maker.result().failure->message;
      EXPECT_EQ(maker.Shape().ShapeType(), TopAbs_SOLID);
      EXPECT_NEAR(query::volume(maker.Shape()), query::volume(stock.Shape()), 0.01);
      for (int number = 1; number <= 6; ++number) {
        const TopoDS_Shape& face = faces(number);
        EXPECT_NEAR(areaOf(maker.Generated(face)), areaOf(stock.Generated(face)), 0.01) << number;
        EXPECT_EQ(maker.IsDeleted(face), stock.IsDeleted(face)) << number;
      }
      EXPECT_NEAR(areaOf(maker.Modified(faces(6))), areaOf(stock.Modified(faces(6))), 0.01);
    }
  }
}

TEST_F(DropIn, FindsEachKeptFaceEdgeAndVertexInTheResult) {
  for (const double offset : {-2.0, 2.0}) {
    maker.MakeThickSolidByJoin(solid, top, offset, 1e-7);
    for (const TopAbs_ShapeEnum type : {TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX}) {
      const TopTools_IndexedMapOfShape kept = query::subShapes(solid, type);
      for (int number = 1; number <= kept.Extent(); ++number) {
        if (top.Contains(kept(number))) continue;
        SCOPED_TRACE(testing::Message() << "offset " << offset << ", type " << type << ", number " << number);
        EXPECT_FALSE(maker.IsDeleted(kept(number)));
        ASSERT_EQ(maker.Modified(kept(number)).Extent(), 1);
        const TopoDS_Shape copy = maker.Modified(kept(number)).First();
        EXPECT_TRUE(query::subShapes(maker.Shape(), type).Contains(copy));
        EXPECT_TRUE(query::tightBounds(copy).CornerMin().IsEqual(query::tightBounds(kept(number)).CornerMin(), 1e-9));
        EXPECT_TRUE(query::tightBounds(copy).CornerMax().IsEqual(query::tightBounds(kept(number)).CornerMax(), 1e-9));
      }
    }
  }
}

TEST_F(DropIn, GivesTheOffsetSolidWithoutClosingFaces) {
  maker.MakeThickSolidByJoin(solid, {}, -2, 1e-7);
  EXPECT_NEAR(query::volume(maker.Shape()), 56 * 36 * 26, 1e-3);
  // Steiner's formula: the box, slabs on its faces, quarter cylinders on its edges and a ball's eighths on its corners.
  maker.MakeThickSolidByJoin(solid, {}, 2, 1e-7);
  EXPECT_NEAR(query::volume(maker.Shape()), 72000 + 10800 * 2 + M_PI * 4 * 130 + M_PI * 32 / 3, 0.1);
}

TEST_F(DropIn, IsNotDoneAfterABadCallThoughTheLastWasGood) {
  maker.MakeThickSolidByJoin(solid, top, -2, 1e-7);
  ASSERT_TRUE(maker.IsDone());
  maker.MakeThickSolidByJoin(solid, top, 0, 1e-7);
  EXPECT_FALSE(maker.IsDone());
  EXPECT_THROW(maker.Shape(), StdFail_NotDone);
  EXPECT_TRUE(maker.Generated(faces(1)).IsEmpty());

  maker.MakeThickSolidByJoin(test::block(1, 1, 1), top, -0.1, 1e-7);
  ASSERT_TRUE(maker.result().failure);
  EXPECT_EQ(maker.result().failure->code, FailureCode::invalidArgument);
}

}  // namespace
}  // namespace scallop
