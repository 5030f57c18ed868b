#include "occt_bridge/machining/part_mesh.h"

#include <BRepAdaptor_Surface.hxx>
#include <ElSLib.hxx>
#include <TopoDS.hxx>
#include <functional>

#include "occt_bridge/machining/size_limits.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/shelling/face_mesh.h"
#include "occt_bridge/shelling/import_geometry.h"
#include "occt_bridge/support/require.h"

namespace scallop {
namespace {

// The mesher holds the sides of its triangles. On a quadric, the inside strays at most 4/3 as far as the worst side.
constexpr double kSideShare = 0.75;
constexpr int kGreatestSplits = 24;

// To the nearest point of a surface.
using Projection = std::function<Vec3(const Vec3&)>;

template <class Surface>
Projection projectionOn(const Surface& surface) {
  return [surface](const Vec3& p) {
    double u = 0, v = 0;
    ElSLib::Parameters(surface, xyzOf(p), u, v);
    return vecOf(ElSLib::Value(u, v, surface).XYZ());
  };
}

// Empty unless the face is a curved quadric.
Projection projectionOf(const TopoDS_Face& face) {
  const BRepAdaptor_Surface surface(face, false);
  if (surface.GetType() == GeomAbs_Cylinder) return projectionOn(surface.Cylinder());
  if (surface.GetType() == GeomAbs_Cone) return projectionOn(surface.Cone());
  if (surface.GetType() == GeomAbs_Sphere) return projectionOn(surface.Sphere());
  return {};
}

// The mesher splits sides in the surface's parameters, which mislead it near an apex or a pole. This splits them in
// space. The choice rests on a side's ends alone, so the triangles beside it agree and no crack opens.
void addFitted(const Triangle& triangle, const Projection& project, double allowed, int splitsLeft,
               std::vector<Triangle>& fitted) {
  const std::array<Vec3, 3> corners{triangle.a, triangle.b, triangle.c};
  const auto gapAt = [&](const Vec3& p) { return distance(p, project(p)); };
  int worst = -1;
  double longest = 0;
  for (int k = 0; k < 3 && splitsLeft > 0; ++k) {
    const Vec3 &a = corners[k], &b = corners[(k + 1) % 3];
    const double gap = gapAt((a + b) / 2);
    // The ends of an edge are as far off the surface as the model has them.
    if (gap <= allowed || gap <= allowed + std::max(gapAt(a), gapAt(b)) || distance(a, b) <= longest) continue;
    worst = k;
    longest = distance(a, b);
  }
  if (worst < 0) return fitted.push_back(triangle);
  const Vec3 &a = corners[worst], &b = corners[(worst + 1) % 3], &c = corners[(worst + 2) % 3];
  const Vec3 middle = project((a + b) / 2);
  addFitted({a, middle, c, triangle.face}, project, allowed, splitsLeft - 1, fitted);
  addFitted({middle, b, c, triangle.face}, project, allowed, splitsLeft - 1, fitted);
}

std::vector<Triangle> trianglesOnSurfaces(const std::vector<TopoDS_Face>& faces, const std::vector<int>& numbers,
                                          double deviation, const Progress& progress) {
  machining::requireModestMesh(faces, deviation);
  FaceMesh mesh = meshOf(faces, kSideShare * deviation);
  progress.advance();
  if (!mesh.unmeshed.empty()) {
    for (int& face : mesh.unmeshed) face = numbers[face];
    throw FailureError(
        {FailureCode::geometryFailed, "a face cannot be meshed, so no tool can be kept off it", mesh.unmeshed, {}});
  }
  std::vector<Projection> projections(faces.size());
  std::transform(faces.begin(), faces.end(), projections.begin(), projectionOf);
  std::vector<Triangle> fitted;
  fitted.reserve(mesh.triangles.size());
  for (const Triangle& triangle : mesh.triangles) {
    const Projection& project = projections[triangle.face];
    addFitted(triangle, project, kSideShare * deviation, project ? kGreatestSplits : 0, fitted);
  }
  for (Triangle& triangle : fitted) triangle.face = numbers[triangle.face];
  return fitted;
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
