#include "occt_bridge/mesh/skipped_faces.h"

#include <BRepAdaptor_Curve.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <TopExp_Explorer.hxx>
#include <TopTools_MapOfShape.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Vertex.hxx>

#include <algorithm>

#include "core/support/indices.h"
#include "core/support/parallel.h"
#include "occt_bridge/query/validity.h"
#include "occt_bridge/support/vectors.h"

namespace scallop {
namespace {

struct Fineness {
  double shareOfSize, angle;
};
constexpr std::array<Fineness, 2> kFinenesses{{{2e-3, 0.5}, {2e-4, 0.25}}};
// A face is a sliver if its mean width is under this share of its length, or of the part's size.
constexpr double kSliverShareOfLength = 0.02, kSliverShareOfSize = 2e-4;
// Outlines that touch at a smaller angle are tangent.
constexpr double kTangentAngle = 1e-4;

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

// Rounding in a file makes such outlines cross. OCCT's reader then cuts them back, and its mesher fails on the gaps.
bool areTangentAt(const Vec3& pinch, const TopoDS_Face& face) {
  std::vector<Vec3> headings;
  for (TopExp_Explorer explorer(face, TopAbs_EDGE); explorer.More(); explorer.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(explorer.Current());
    for (TopExp_Explorer end(edge.Oriented(TopAbs_FORWARD), TopAbs_VERTEX); end.More(); end.Next()) {
      if (BRep_Tool::Degenerated(edge) || distance(somePointOf(end.Current()), pinch) > 0) continue;
      const BRepAdaptor_Curve curve(edge);
      const bool isFirst = end.Current().Orientation() == TopAbs_FORWARD;
      const Vec3 heading =
          vecOf(curve.DN(isFirst ? curve.FirstParameter() : curve.LastParameter(), 1).XYZ()) * (isFirst ? 1 : -1);
      const auto isAlong = [&](const Vec3& other) { return angleBetween(heading, other) < kTangentAngle; };
      if (std::any_of(headings.begin(), headings.end(), isAlong)) return true;
      headings.push_back(heading);
    }
  }
  return false;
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

}  // namespace

std::vector<Vec3> placesSkippedByMesher(const std::vector<TopoDS_Face>& faces, const FaceMeshes& meshes, double size) {
  std::vector<std::vector<Vec3>> places(faces.size());
  forEachIndex(countOf(faces), [&](int f) {
    if (meshes[f].empty()) return;
    std::vector<Vec3> suspects = pinchesOf(faces[f]);
    const bool isTangent =
        std::any_of(suspects.begin(), suspects.end(), [&](const Vec3& pinch) { return areTangentAt(pinch, faces[f]); });
    if (suspects.empty() && isSliver(meshes[f], size)) suspects = {somePointOf(faces[f])};
    if (isTangent || (!suspects.empty() && isSkipped(faces[f], size))) places[f] = std::move(suspects);
  });
  return joined(std::move(places));
}

}  // namespace scallop
