#include "occt_bridge/mesh/face_mesh.h"

#include "core/geometry/mesh/surface_mesh.h"
#include "core/support/indices.h"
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
  FaceMeshes triangles(faces.size());
  std::vector<int> unmeshed(faces.size(), -1);
  progress.part(0.8).forEachIndex(countOf(faces), [&](int f) {
    if (auto own = trianglesOf(faces[f], chords, deviation, progress)) {
      triangles[f] = std::move(*own);
    } else {
      unmeshed[f] = f;
    }
  });
  eraseIf(unmeshed, [](int f) { return f < 0; });
  return {std::move(triangles), std::move(unmeshed)};
}

}  // namespace scallop
