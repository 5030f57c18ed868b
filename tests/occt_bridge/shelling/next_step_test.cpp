// What OCCT makes of a result after it has been through STEP.
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/validity.h"
#include "occt_bridge/shelling/vetted.h"
#include "tests/occt_bridge/shelling/models.h"

namespace scallop::test {
namespace {

TopoDS_Shape groovedRod() { return cut(rod(10, 30), rod(4, 40, {-20, 1, 30}, {1, 0, 0})); }

// Of its offset by -1.5: where the groove, of radius 5.5, meets the top and the side, of radius 8.5.
Vec3 cornerOfGroove() {
  const double y = 1 + std::sqrt(5.5 * 5.5 - 1.5 * 1.5);
  return {std::sqrt(8.5 * 8.5 - y * y), y, 28.5};
}

TEST(ShellNextStep, TheEdgesAndCornersInWhichTwoCylindersCrossAreExact) {
  const SolidResult result = offset(groovedRod(), {-1.5, Join::sharp, {}});
  ASSERT_FALSE(result.failure);
  EXPECT_LT(BRep_Tool::MaxTolerance(throughStep(result.shape), TopAbs_EDGE), 2e-7);
  const TopTools_IndexedMapOfShape vertices = query::subShapes(result.shape, TopAbs_VERTEX);
  EXPECT_TRUE(std::any_of(vertices.cbegin(), vertices.cend(), [](const TopoDS_Shape& vertex) {
    return distance(somePointOf(vertex), cornerOfGroove()) < 1e-9;
  }));
}

TEST(ShellNextStep, WhereAFileFailsTheEdgesAreFirstLeftAsTraced) {
  int offers = 0;
  const Vetting rejectsFirst = [&](const SolidResult&) {
    return [isFirst = ++offers == 1] { return isFirst ? std::vector{cornerOfGroove()} : std::vector<Vec3>(); };
  };
  const SolidResult result = offset(groovedRod(), {-1.5, Join::sharp, {}}, {}, rejectsFirst);
  ASSERT_FALSE(result.failure);
  EXPECT_TRUE(result.remedies.empty());
  EXPECT_GT(BRep_Tool::MaxTolerance(throughStep(result.shape), TopAbs_EDGE), 2e-7);
}

// The offsets of the three holes just touch that of the outer wall.
TEST(ShellNextStep, OutlinesThatTouchAtATangentCanBeMeshed) {
  TopoDS_Shape part = rod(75, 27.5);
  for (const double angle : {0.0, 2 * M_PI / 3, 4 * M_PI / 3})
    part = cut(part, rod(1.7, 40, {67.5 * std::cos(angle), 67.5 * std::sin(angle), -5}));
  const SolidResult result = shell(part, inward(2.9, {faceAt(part, {0, 0, 27.5})}));
  const double section = M_PI * (72.1 * 72.1 - 3 * 4.6 * 4.6);
  ASSERT_TRUE(hasVolume(result, query::volume(part) - section * 24.6, 1e-3));
  const TopoDS_Shape read = throughStep(result.shape);
  const BRepMesh_IncrementalMesh mesher(read, 0.4, /*isRelative=*/false, 0.5);
  TopLoc_Location location;
  for (const TopoDS_Face& face : query::facesOf(read)) EXPECT_TRUE(BRep_Tool::Triangulation(face, location));
}

}  // namespace
}  // namespace scallop::test
