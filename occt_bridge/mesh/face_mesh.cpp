#include "occt_bridge/mesh/face_mesh.h"

#include "core/geometry/indices.h"
#include "core/mesh/surface_mesh.h"
#include "occt_bridge/mesh/edge_chords.h"
#include "occt_bridge/mesh/trimmed_face.h"

namespace scallop {
namespace {

// None are needed for a sliver whose two sides have the same chords.
std::optional<std::vector<Triangle>> trianglesOf(const TopoDS_Face& face, const mesh::EdgeChords& chords,
                                                 double deviation, const Progress& progress) {
  const std::optional<mesh::TrimmedSurface> surface = mesh::trimmedSurfaceOf(face, chords, deviation);
  if (!surface) return std::nullopt;
  std::optional<std::vector<Triangle>> triangles = mesh::meshOf(*surface, deviation, progress);
  if (triangles && (face.Orientation() == TopAbs_REVERSED) != face.Location().Transformation().IsNegative())
    for (Triangle& triangle : *triangles) std::swap(triangle.b, triangle.c);
  return triangles;
}

}  // namespace

FaceMesh meshOf(const std::vector<TopoDS_Face>& faces, double deviation, const Progress& progress) {
  const mesh::EdgeChords chords(faces, deviation, progress.part(0.2));
  std::vector<std::optional<std::vector<Triangle>>> triangles(faces.size());
  progress.part(0.8).forEachIndex(countOf(faces),
                                  [&](int f) { triangles[f] = trianglesOf(faces[f], chords, deviation, progress); });
  FaceMesh mesh;
  mesh.triangles.reserve(std::accumulate(triangles.begin(), triangles.end(), size_t{0},
                                         [](size_t sum, const auto& own) { return sum + (own ? own->size() : 0); }));
  for (int f = 0; f < countOf(faces); ++f) {
    if (const std::optional<std::vector<Triangle>> own = std::move(triangles[f])) {
      for (const Triangle& triangle : *own) mesh.triangles.push_back({triangle.a, triangle.b, triangle.c, f});
    } else {
      mesh.unmeshed.push_back(f);
    }
  }
  return mesh;
}

}  // namespace scallop
