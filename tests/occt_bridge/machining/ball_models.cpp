#include "tests/occt_bridge/machining/ball_models.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakePolygon.hxx>
#include <BRepPrimAPI_MakePrism.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>

#include "tests/support/simple_shapes.h"

namespace scallop::test {

TopoDS_Shape domeOnPlate() {
  return BRepAlgoAPI_Fuse(block(32, 32, 5, {-16, -16, -5}), BRepPrimAPI_MakeSphere(8, 0, kPi / 2).Shape());
}

double distanceToDomeOnPlate(const Vec3& p) {
  const double toPlate = std::sqrt(Box3{{-16, -16, -5}, {16, 16, 0}}.squaredDistanceTo(p));
  return p.z > 0 ? std::min(toPlate, norm(p) - 8) : toPlate;
}

TopoDS_Shape prismOf(const std::vector<Vec2>& profile, double width) {
  BRepBuilderAPI_MakePolygon outline;
  for (const Vec2 corner : profile) outline.Add(gp_Pnt(corner.x, 0, corner.y));
  outline.Close();
  return BRepPrimAPI_MakePrism(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp_Vec(0, width, 0));
}

}  // namespace scallop::test
