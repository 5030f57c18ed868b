#include <fmt/core.h>
#include <scallop/planar.h>

#include <TopExp_Explorer.hxx>

#include "core/machining/voronoi/mitres.h"
#include "core/machining/voronoi/offset.h"
#include "core/machining/voronoi/plot.h"
#include "core/machining/voronoi/relief.h"
#include "core/machining/voronoi/simplification.h"
#include "occt_bridge/planar/export_region.h"
#include "occt_bridge/planar/import_region.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/progress_watch.h"
#include "occt_bridge/support/require.h"

namespace scallop {
namespace {

using voronoi::Area;

constexpr double kLeastTolerance = 1e-5;
// Shares of the tolerance.
constexpr double kImportShare = 0.4;
constexpr double kThinningShare = 0.1;
constexpr double kDiagramShare = 0.4;
constexpr double kProminence = 4;
// As for solids.
constexpr double kMitreLimit = 4;
// The diagram's grid has 2^29 steps across the region and its frame, and must be finer than the tolerance.
constexpr double kGreatestSizeInTolerances = 1e7;

// `growth` is how far the work will reach beyond the region.
planar::FlatRegion thinnedRegionOf(const TopoDS_Shape& shape, double tolerance, double growth) {
  require(tolerance >= kLeastTolerance && std::isfinite(tolerance),
          fmt::format("the tolerance must be at least {:.5f} mm", kLeastTolerance));
  query::requireSurfaces(shape, "a flat region");
  planar::FlatRegion region = planar::regionOf(shape, kImportShare * tolerance);
  const double size = norm(voronoi::boxOf(region.area).grown(growth).size());
  require(size <= kGreatestSizeInTolerances * tolerance,
          fmt::format("a region {:.3g} mm across needs a tolerance of at least {:.2g} mm", size,
                      1.05 * size / kGreatestSizeInTolerances));
  region.area = voronoi::thinned(region.area, kThinningShare * tolerance);
  return region;
}

PlanarOffsetResult offsetOrThrow(const TopoDS_Shape& shape, const PlanarOffsetOptions& options,
                                 const Message_ProgressRange& progress) {
  require(options.distance != 0 && std::isfinite(options.distance), "the distance must be a length other than 0");
  const ProgressWatch watch(progress, "Offsetting");
  const planar::FlatRegion region = thinnedRegionOf(shape, options.tolerance, std::max(0.0, options.distance));
  watch.advance(0.4);
  const double tolerance = kDiagramShare * options.tolerance;
  const Area offset = options.join == Join::sharp
                          ? voronoi::grownWithMitres(region.area, options.distance, kMitreLimit, tolerance)
                          : voronoi::grownBy(region.area, options.distance, tolerance);
  watch.advance(0.4);

  std::vector<TopoDS_Shape> pieces = planar::facesOf(offset, region.plane, tolerance);
  if (pieces.empty()) {
    throw FailureError(FailureCode::emptyResult,
                       fmt::format("nothing is left: the largest circle in the region has a radius of {:.6g} mm",
                                   voronoi::Skeleton(region.area, tolerance).greatestClearance()));
  }
  const TopoDS_Shape faces = compoundOf(pieces);
  if (!query::isValid(faces)) {
    throw FailureError(FailureCode::checkFailed, "the offset touches itself: change the distance a little");
  }
  if (query::count(shape, TopAbs_FACE) == 0) {
    pieces.clear();
    for (TopExp_Explorer wires(faces, TopAbs_WIRE); wires.More(); wires.Next()) pieces.push_back(wires.Current());
  }
  return {{}, bundleOf(pieces), voronoi::signedArea(offset)};
}

std::vector<SkeletonPoint> inSpace(const std::vector<voronoi::Node>& nodes, const gp_Ax3& plane) {
  std::vector<SkeletonPoint> points;
  for (const voronoi::Node& node : nodes) {
    const gp_Pnt p = planar::pointOf(node.point, plane);
    points.push_back({{p.X(), p.Y(), p.Z()}, node.clearance});
  }
  return points;
}

SkeletonResult skeletonOrThrow(const TopoDS_Shape& shape, const SkeletonOptions& options,
                               const Message_ProgressRange& progress) {
  require(options.leastAngle >= 0 && options.leastAngle < 180, "the least angle must be from 0 to under 180 degrees");
  const ProgressWatch watch(progress, "Skeleton");
  const planar::FlatRegion region = thinnedRegionOf(shape, options.tolerance, 0);
  watch.advance(0.4);
  // The rest of the share is for fitting the branches.
  const double tolerance = kDiagramShare * options.tolerance / 2;
  const voronoi::Skeleton skeleton(region.area, tolerance);
  watch.advance(0.4);

  const voronoi::Relief relief = voronoi::reliefOf(skeleton, kProminence * options.tolerance);
  std::vector<int> narrows;
  narrows.reserve(relief.valleys.size());
  for (const int h : relief.valleys) narrows.push_back(skeleton.diagram().from(h));
  const std::vector<voronoi::Node> mountains = voronoi::landmarksAt(skeleton, relief.mountains);
  const std::vector<voronoi::Node> valleys = voronoi::landmarksAt(skeleton, narrows);
  const std::vector<voronoi::Branch> axis = voronoi::medialAxis(skeleton, options.leastAngle * kDegree);

  SkeletonResult result;
  std::vector<TopoDS_Shape> pieces;
  for (const voronoi::Branch& branch : axis) {
    toolpath::Polyline points;
    for (const voronoi::Node& node : branch) points.push_back(lifted(node.point));
    const voronoi::Chain chain = voronoi::fitted(points, tolerance);
    result.length += voronoi::lengthOf(chain);
    if (const TopoDS_Wire wire = planar::wireOf(chain, region.plane); !wire.IsNull()) pieces.push_back(wire);
  }
  for (const voronoi::Node& mountain : mountains) pieces.push_back(planar::vertexOf(mountain.point, region.plane));
  result.shape = compoundOf(pieces);
  result.mountains = inSpace(mountains, region.plane);
  result.valleys = inSpace(valleys, region.plane);
  result.svg = voronoi::plotOf(region.area, axis, mountains, valleys);
  return result;
}

}  // namespace

PlanarOffsetResult planarOffset(const TopoDS_Shape& shape, const PlanarOffsetOptions& options,
                                const Message_ProgressRange& progress) {
  return resultOf([&] { return offsetOrThrow(shape, options, progress); }, FailureCode::geometryFailed,
                  "the offset failed");
}

SkeletonResult skeleton(const TopoDS_Shape& shape, const SkeletonOptions& options,
                        const Message_ProgressRange& progress) {
  return resultOf([&] { return skeletonOrThrow(shape, options, progress); }, FailureCode::geometryFailed,
                  "the skeleton failed");
}

}  // namespace scallop
