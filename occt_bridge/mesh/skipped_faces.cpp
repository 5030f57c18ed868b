#include "occt_bridge/mesh/skipped_faces.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <ShapeFix_Face.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>

#include <optional>

#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/query/validity.h"

namespace scallop {
namespace {

struct Fineness {
  double shareOfSize, angle;
};
constexpr std::array<Fineness, 2> kFinenesses{{{2e-3, 0.5}, {2e-4, 0.25}}};
// A face is a sliver if its mean width is under this share of its length, or of the part's size.
constexpr double kSliverShareOfLength = 0.02, kSliverShareOfSize = 2e-4;

// The vertices from which the outline of the face leaves twice, seams and poles aside.
std::vector<Vec3> pinchesOf(const TopoDS_Face& face) {
  std::vector<Vec3> pinches;
  TopTools_MapOfShape left;
  for (TopExp_Explorer explorer(face, TopAbs_EDGE); explorer.More(); explorer.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
    if (BRep_Tool::Degenerated(edge) || BRep_Tool::IsClosed(edge, face)) continue;
    for (TopExp_Explorer end(edge, TopAbs_VERTEX); end.More(); end.Next())
      if (end.Current().Orientation() == TopAbs_FORWARD && !left.Add(end.Current()))
        pinches.push_back(somePointOf(end.Current()));
  }
  return pinches;
}

bool isSliver(const std::vector<Triangle>& mesh, double size) {
  Box3 box;
  double area = 0;
  for (const Triangle& triangle : mesh) {
    box.add(triangle.box());
    area += norm(triangle.areaVector()) / 2;
  }
  const double length = norm(box.size());
  return area <= length * std::max(kSliverShareOfLength * length, kSliverShareOfSize * size);
}

bool isSkipped(const TopoDS_Face& face, double size) {
  return std::any_of(kFinenesses.begin(), kFinenesses.end(), [&](const Fineness& fineness) {
    const TopoDS_Face copy = TopoDS::Face(BRepBuilderAPI_Copy(face, false).Shape());
    const BRepMesh_IncrementalMesh mesher(copy, fineness.shareOfSize * size, /*isRelative=*/false, fineness.angle);
    TopLoc_Location location;
    return BRep_Tool::Triangulation(copy, location).IsNull();
  });
}

// Readers cut back outlines that touch, wherever rounding makes them seem to cross.
TopoDS_Face asRead(const TopoDS_Face& face) {
  ShapeFix_Face healing(TopoDS::Face(BRepBuilderAPI_Copy(face).Shape()));
  healing.SetPrecision(Precision::Confusion());
  healing.SetMaxTolerance(1);
  healing.Perform();
  return healing.Face();
}

}  // namespace

std::vector<Vec3> placesSkippedByMesher(const std::vector<TopoDS_Face>& faces, const FaceMeshes& meshes, double size) {
  std::vector<std::vector<Vec3>> places(faces.size());
  forEachIndex(countOf(faces), [&](int f) {
    if (meshes[f].empty()) return;
    std::vector<Vec3> suspects = pinchesOf(faces[f]);
    const bool isPinched = !suspects.empty();
    if (!isPinched && isSliver(meshes[f], size)) suspects = {somePointOf(faces[f])};
    if (!suspects.empty() && (isSkipped(faces[f], size) || (isPinched && isSkipped(asRead(faces[f]), size))))
      places[f] = std::move(suspects);
  });
  return joined(std::move(places));
}

}  // namespace scallop
