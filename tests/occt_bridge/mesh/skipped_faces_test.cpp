#include "occt_bridge/mesh/skipped_faces.h"

#include <gtest/gtest.h>

#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRep_Tool.hxx>
#include <Poly_Triangulation.hxx>
#include <TopoDS_Wire.hxx>
#include <gp_Pln.hxx>

namespace scallop {
namespace {

// Of a strip 10 long. With a width below 0 at one end, its long sides cross.
TopoDS_Face stripOf(double widthAtStart, double widthAtEnd) {
  BRepBuilderAPI_MakePolygon outline({0, 0, 0}, {10, 0, 0}, {10, widthAtEnd, 0}, {0, widthAtStart, 0}, true);
  return BRepBuilderAPI_MakeFace(gp_Pln(), outline.Wire(), /*Inside=*/false);
}

TEST(SkippedFaces, ASliverWhoseSidesCrossIsFoundAndOneThatIsOnlyThinIsNot) {
  const std::vector<TopoDS_Face> faces{stripOf(0.01, 0.01), stripOf(0.01, -0.01)};
  const std::vector<Triangle> thin{{{0, 0, 0}, {10, 0, 0}, {0, 0.01, 0}}};
  EXPECT_TRUE(placesSkippedByMesher({faces[0]}, {thin}, 100).empty());
  EXPECT_EQ(placesSkippedByMesher(faces, {thin, thin}, 100).size(), 1);
  for (const TopoDS_Face& face : faces) {
    TopLoc_Location location;
    EXPECT_TRUE(BRep_Tool::Triangulation(face, location).IsNull());
  }
}

}  // namespace
}  // namespace scallop
