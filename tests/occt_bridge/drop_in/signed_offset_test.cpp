#include "occt_bridge/drop_in/signed_offset.h"

#include "occt_bridge/query/measures.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

TEST(SignedOffset, CarriesAFacesDistanceToTangentFaces) {
  const TopoDS_Shape bar = filleted(block(20, 10, 5), 2, [](const gp_Pnt& middle) { return middle.Z() == 2.5; });
  const SolidResult result = perform({bar, 1, GeomAbs_Intersection, {}, {{faceAt(bar, {10, 0, 2}), 3}}}, {});
  EXPECT_TRUE(hasVolume(result, (26 * 16 - (4 - M_PI) * 5 * 5) * 7));
}

TEST(SignedOffset, AFaceThatMovesFartherSwallowsItsNeighbour) {
  const TopoDS_Shape ell = prism({{0, 0}, {2, 0}, {2, 1}, {1, 1}, {1, 2}, {0, 2}}, 1);
  const TopoDS_Face fast = faceAt(ell, {1, 1.5, 0.5});
  const SolidResult result = perform({ell, 1, GeomAbs_Intersection, {}, {{fast, 3}}}, {});
  ASSERT_TRUE(hasVolume(result, 5 * 4 * 3));
  ASSERT_EQ(result.history->Generated(fast).Extent(), 1);
  EXPECT_NEAR(query::area(result.history->Generated(fast).First()), 4 * 3, 1e-9);
  EXPECT_EQ(result.vanishedFaces.size(), 2);
}

TEST(SignedOffset, AChamferThatMovesPastItsCornerVanishes) {
  const TopoDS_Shape bar = prism({{0, 0}, {4, 0}, {4, 2}, {2, 4}, {0, 4}}, 5);
  EXPECT_TRUE(hasVolume(perform({bar, 1, GeomAbs_Intersection, {}, {{faceAt(bar, {3, 3, 2}), 5}}}, {}), 6 * 6 * 7));
}

// OCCT loses the tower here, or part of it, once the slot beside it has closed.
TEST(SignedOffset, NeverGivesLessThanTheLeastDistance) {
  const TopoDS_Shape part = prism({{0, 0}, {5, 0}, {5, 6}, {3, 6}, {2, 2}, {2, 10}, {0, 10}}, 5);
  for (const double distance : {4.0, 4.5, 5.0, 6.0}) {
    const SolidResult result =
        perform({part, 1, GeomAbs_Intersection, {}, {{faceAt(part, {2.5, 4, 2}), distance}}}, {});
    ASSERT_FALSE(result.failure);
    EXPECT_NEAR(query::volume(cut(block(4, 12, 7, {-1, -1, -1}), result.shape)), 0, 1e-6) << distance;
  }
}

TEST(SignedOffset, TakesAClosedShellForItsSolid) {
  const TopoDS_Shape skin = query::subShapes(block(20, 10, 5), TopAbs_SHELL)(1);
  EXPECT_TRUE(hasVolume(perform({skin, 1, GeomAbs_Intersection, {}, {}}, {}), 22 * 12 * 7));
}

}  // namespace
}  // namespace scallop::test
