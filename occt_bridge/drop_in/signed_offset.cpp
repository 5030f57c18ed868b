#include "occt_bridge/drop_in/signed_offset.h"

#include <BRep_Tool.hxx>
#include <TopoDS.hxx>

#include <algorithm>
#include <cmath>

#include "occt_bridge/drop_in/carried_distances.h"
#include "occt_bridge/drop_in/moved_planes.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop {
namespace {

SolidResult refused(std::string message) {
  SolidResult result;
  result.failure = Failure{FailureCode::invalidArgument, std::move(message), {}, {}};
  return result;
}

// OCCT takes a closed shell for the solid within it.
TopoDS_Shape asSolid(const TopoDS_Shape& shape) {
  return shape.ShapeType() == TopAbs_SHELL && BRep_Tool::IsClosed(shape) ? solidOf(shape) : shape;
}

SolidResult offsetOf(const TopoDS_Shape& solid, const OffsetOptions& options,
                     const std::vector<std::optional<double>>& ofFaces, const Message_ProgressRange& progress) {
  SolidResult own = offset(solid, options, progress);
  if (own.failure || options.join == Join::round) return own;
  std::vector<double> distances;
  distances.reserve(ofFaces.size());
  for (const std::optional<double>& distance : ofFaces) distances.push_back(distance.value_or(0));
  return byMovedPlanes(solid, distances, own).value_or(own);
}

}  // namespace

SolidResult perform(const SignedOffset& request, const Message_ProgressRange& progress) {
  if (request.shape.IsNull()) return refused("the shape is null");
  if (request.join == GeomAbs_Tangent) return refused("the join must be Arc or Intersection");

  const TopTools_IndexedMapOfShape faces = query::subShapes(request.shape, TopAbs_FACE);
  std::vector<std::optional<double>> distances(faces.Extent(), request.distance);  // none for a closing face
  for (const FaceThickness& own : request.faceDistances)
    if (!faces.Contains(own.face)) return refused("a face with its own distance is not a face of the shape");
  std::vector<FaceThickness> carried;
  if (failureOf([&] { carried = carriedDistances(request); })) return refused("an edge has no curve on its face");
  for (const auto& [face, distance] : carried) distances.at(faces.FindIndex(face) - 1) = distance;
  std::vector<TopoDS_Face> open;
  for (const TopoDS_Shape& face : request.closingFaces) {
    if (!faces.Contains(face)) return refused("a closing face is not a face of the shape");
    distances.at(faces.FindIndex(face) - 1).reset();
    open.push_back(TopoDS::Face(face));
  }

  double least = 0;
  double greatest = 0;
  for (const auto& distance : distances) {
    if (!std::isfinite(distance.value_or(0))) return refused("a distance is not a finite number");
    least = std::min(least, distance.value_or(0));
    greatest = std::max(greatest, distance.value_or(0));
  }
  if (least < 0 && greatest > 0) return refused("some faces move outward and some inward; use two offsets");
  const double farthest = least < 0 ? least : greatest;
  if (farthest == 0) return refused("no face has a distance other than 0");

  // Scallop's common distance gives the direction, so it cannot be 0.
  const double common = request.distance * farthest > 0 ? request.distance : farthest;
  std::vector<FaceThickness> sizes;
  for (int index = 0; index < faces.Extent(); ++index) {
    const auto& distance = distances[index];
    if (distance && *distance != common) sizes.push_back({TopoDS::Face(faces(index + 1)), std::abs(*distance)});
  }
  const Join join = request.join == GeomAbs_Arc ? Join::round : Join::sharp;
  if (open.empty()) return offsetOf(asSolid(request.shape), {common, join, sizes}, distances, progress);
  const Direction direction = common > 0 ? Direction::outward : Direction::inward;
  return shell(asSolid(request.shape), {std::abs(common), direction, join, open, sizes}, progress);
}

}  // namespace scallop
