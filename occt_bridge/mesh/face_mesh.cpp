#include "occt_bridge/mesh/face_mesh.h"

#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>

#include "core/geometry/indices.h"
#include "core/mesh/surface_mesh.h"
#include "occt_bridge/mesh/edge_chords.h"
#include "occt_bridge/mesh/trimmed_face.h"

namespace scallop {
namespace {

// A sliver that is narrower than the deviation needs no triangles.
bool needsTriangles(const TopoDS_Face& face, double deviation) {
  GProp_GProps area, outline;
  BRepGProp::SurfaceProperties(face, area);
  BRepGProp::LinearProperties(face, outline);
  return !(std::abs(area.Mass()) <= deviation * outline.Mass() / 2);
}

std::vector<Triangle> trianglesOf(const TopoDS_Face& face, const mesh::EdgeChords& chords, double deviation,
                                  const Progress& progress) {
  const std::optional<mesh::TrimmedSurface> surface = mesh::trimmedSurfaceOf(face, chords, deviation);
  if (!surface) return {};
  std::vector<Triangle> triangles = mesh::meshOf(*surface, deviation, progress).value_or(std::vector<Triangle>());
  if ((face.Orientation() == TopAbs_REVERSED) != face.Location().Transformation().IsNegative())
    for (Triangle& triangle : triangles) std::swap(triangle.b, triangle.c);
  return triangles;
}

}  // namespace

FaceMesh meshOf(const std::vector<TopoDS_Face>& faces, double deviation, const Progress& progress) {
  const mesh::EdgeChords chords(faces, deviation, progress.part(0.2));
  std::vector<std::vector<Triangle>> triangles(faces.size());
  progress.part(0.8).forEachIndex(countOf(faces), [&](int f) {
    triangles[f] = trianglesOf(faces[f], chords, deviation, progress);
    for (Triangle& triangle : triangles[f]) triangle.face = f;
  });
  FaceMesh mesh;
  for (int f = 0; f < countOf(faces); ++f)
    if (triangles[f].empty() && needsTriangles(faces[f], deviation)) mesh.unmeshed.push_back(f);
  mesh.triangles = joined(std::move(triangles));
  return mesh;
}

}  // namespace scallop
