#include "occt_bridge/query/face_selector.h"

#include <gmock/gmock.h>

#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <gp_Ax1.hxx>

#include "tests/support/refusal.h"
#include "tests/support/simple_shapes.h"

namespace scallop::query {
namespace {

using test::block;
using testing::ElementsAre;

testing::AssertionResult refuses(const TopoDS_Shape& shape, const char* selector, const std::string& cause) {
  return test::refuses([&] { selectFaces(shape, selector); }, FailureCode::invalidArgument, cause)
         << " for " << selector;
}

TEST(SelectFaces, TakesNumbersRangesAndMixtures) {
  const TopoDS_Shape box = block(10, 20, 30);
  EXPECT_THAT(selectFaces(box, "6, 2-4,3"), ElementsAre(2, 3, 4, 6));
  EXPECT_THAT(selectFaces(box, "-z,4,@10,5,5"), ElementsAre(2, 4, 5));
  EXPECT_THAT(selectFaces(box, "@10,5,5.5,4"), ElementsAre(2, 4));
  EXPECT_TRUE(refuses(box, "@10,5,5,4", "decimal comma"));
  EXPECT_THAT(selectFaces(box, "all"), ElementsAre(1, 2, 3, 4, 5, 6));
}

TEST(SelectFaces, TakesAPointOnOrJustOffAFace) {
  const TopoDS_Shape box = block(10, 20, 25.4);
  EXPECT_THAT(selectFaces(box, "@5,5,1in"), ElementsAre(6));
  EXPECT_THAT(selectFaces(box, "@-0.01,5,5"), ElementsAre(1));
  EXPECT_THAT(selectFaces(box, "@0.001,5,0"), ElementsAre(5));
  EXPECT_TRUE(refuses(box, "@5,5,5", "matches no face"));
  EXPECT_TRUE(refuses(box, "@50,5,0", "matches no face"));
  EXPECT_TRUE(refuses(box, "@0,5,0", "where faces meet"));
}

TEST(SelectFaces, TakesOnlyTheOutermostFlatFaces) {
  const TopoDS_Shape towers = test::group({block(1, 1, 5), block(1, 1, 3, {2, 0, 0}), block(1, 1, 5, {4, 0, 0})});
  EXPECT_THAT(selectFaces(towers, "+z"), ElementsAre(6, 18));
  EXPECT_THAT(selectFaces(towers, "-X"), ElementsAre(1));
  EXPECT_TRUE(refuses(BRepPrimAPI_MakeSphere(1).Shape(), "+z", "no flat face"));
}

TEST(SelectFaces, SeesThroughLocationsAndSplinePlanes) {
  gp_Trsf upsideDown;
  upsideDown.SetRotation(gp_Ax1(gp_Pnt(), gp_Dir(1, 0, 0)), M_PI);
  EXPECT_THAT(selectFaces(block(1, 2, 3).Moved(upsideDown), "+z"), ElementsAre(5));
  EXPECT_THAT(selectFaces(BRepBuilderAPI_NurbsConvert(block(1, 2, 3)).Shape(), "-y"), ElementsAre(3));
}

TEST(SelectFaces, RefusesWhatItCannotRead) {
  const TopoDS_Shape box = block(1, 1, 1);
  for (const char* selector : {"", "1,", "top", "4-2", "1-", "1.5", "-3", "+w", "@1,2", "@1,2,z", "99999999999"}) {
    EXPECT_TRUE(refuses(box, selector, "not understood"));
  }
  for (const char* selector : {"0", "7", "1-2000000000"}) EXPECT_TRUE(refuses(box, selector, "numbered 1 to 6"));
}

}  // namespace
}  // namespace scallop::query
