#include "occt_bridge/machining/part_mesh.h"

#include <TopoDS.hxx>

#include "core/support/indices.h"
#include "occt_bridge/machining/size_limits.h"
#include "occt_bridge/mesh/face_mesh.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/require.h"

namespace scallop {
namespace {

// The mesher holds the sides of its triangles. On a quadric, the inside strays at most 4/3 as far as the worst side.
constexpr double kSideShare = 0.75;

std::vector<Triangle> trianglesOnSurfaces(const std::vector<TopoDS_Face>& faces, const std::vector<int>& numbers,
                                          double deviation, const Progress& progress) {
  machining::requireModestMesh(faces, deviation);
  FaceMesh mesh = meshOf(faces, kSideShare * deviation, progress);
  if (!mesh.unmeshed.empty()) {
    for (int& face : mesh.unmeshed) face = numbers[face];
    throw FailureError(
        {FailureCode::geometryFailed, "a face cannot be meshed, so no tool can be kept off it", mesh.unmeshed, {}});
  }
  for (int f = 0; f < countOf(faces); ++f)
    for (Triangle& triangle : mesh.faces[f]) triangle.face = numbers[f];
  return joined(std::move(mesh.faces));
}

}  // namespace

PartMesh meshPart(const TopoDS_Shape& shape, double deviation, const Progress& progress) {
  const TopTools_IndexedMapOfShape numbered = query::subShapes(shape, TopAbs_FACE);
  std::vector<TopoDS_Face> surfaces;
  std::vector<int> numbers;
  for (int f = 1; f <= numbered.Extent(); ++f) {
    if (query::isMesh(TopoDS::Face(numbered(f)))) continue;
    surfaces.push_back(TopoDS::Face(numbered(f)));
    numbers.push_back(f);
  }
  PartMesh part{trianglesOnSurfaces(surfaces, numbers, deviation, progress), query::count(shape, TopAbs_SOLID) > 0};
  for (const int f : query::meshFaces(shape)) query::addTriangles(TopoDS::Face(numbered(f)), f, part.triangles);
  require(!part.triangles.empty(), "the shape has no face to machine");
  return part;
}

}  // namespace scallop
