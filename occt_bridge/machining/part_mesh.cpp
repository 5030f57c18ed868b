#include "occt_bridge/machining/part_mesh.h"

#include <TopoDS.hxx>

#include "occt_bridge/query/measures.h"
#include "occt_bridge/shelling/face_mesh.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop {
namespace {

// The mesher holds the sides of its triangles. On a quadric, the inside strays at most 4/3 as far as the worst side.
constexpr double kSideShare = 0.75;

}  // namespace

PartMesh meshPart(const TopoDS_Shape& shape, double deviation) {
  std::vector<TopoDS_Face> faces;
  const TopTools_IndexedMapOfShape numbered = query::subShapes(shape, TopAbs_FACE);
  for (int f = 1; f <= numbered.Extent(); ++f) faces.push_back(TopoDS::Face(numbered(f)));

  FaceMesh mesh = meshOf(faces, kSideShare * deviation);
  if (!mesh.unmeshed.empty()) {
    for (int& face : mesh.unmeshed) ++face;
    throw FailureError(
        {FailureCode::geometryFailed, "a face cannot be meshed, so no tool can be kept off it", mesh.unmeshed, {}});
  }
  if (mesh.triangles.empty()) throw FailureError(FailureCode::invalidArgument, "the shape has no face to machine");

  PartMesh part{std::move(mesh.triangles), {}, numbered.Extent(), query::count(shape, TopAbs_SOLID) > 0};
  for (Triangle& triangle : part.triangles) {
    ++triangle.face;
    for (const Vec3& corner : {triangle.a, triangle.b, triangle.c}) part.bounds.add(corner);
  }
  return part;
}

}  // namespace scallop
