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

TEST(SignedOffset, TakesAClosedShellForItsSolid) {
  const TopoDS_Shape skin = query::subShapes(block(20, 10, 5), TopAbs_SHELL)(1);
  EXPECT_TRUE(hasVolume(perform({skin, 1, GeomAbs_Intersection, {}, {}}, {}), 22 * 12 * 7));
}

}  // namespace
}  // namespace scallop::test
