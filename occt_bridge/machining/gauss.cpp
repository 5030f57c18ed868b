#include <fmt/core.h>
#include <scallop/gauss.h>

#include "core/machining/toolpath/pass.h"
#include "core/surface_analysis/gauss_map/best_directions.h"
#include "core/surface_analysis/gauss_map/picture.h"
#include "core/surface_analysis/gauss_map/tolerances.h"
#include "occt_bridge/machining/face_patches.h"
#include "occt_bridge/machining/job_setup.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/progress_watch.h"

namespace scallop {
namespace {

constexpr int kMostDirections = 9;

GaussResult analyse(const TopoDS_Shape& shape, const GaussOptions& options, const Message_ProgressRange& progress) {
  const ProgressWatch watch(progress, "Gauss map");
  query::requireSurfaces(shape, "the Gauss map");
  // Only normals matter, so a rim may stray any distance along a flat face.
  const machining::FacePatches faces = machining::patchesOf(shape, machining::numbersOfFaces(shape, options.faces),
                                                            kInfinity, gauss::kRimDeviation, watch.part(0.2));
  if (faces.patches.empty()) throw FailureError(FailureCode::invalidArgument, "the shape has no face");
  std::vector<const Patch*> patches;
  patches.reserve(faces.patches.size());
  for (const Patch& patch : faces.patches) patches.push_back(&patch);
  const gauss::GaussMap map(patches, watch.part(0.4));
  const gauss::BestDirections best = gauss::bestDirections(map, kMostDirections, watch.part(0.4));

  GaussResult result;
  for (const gauss::Gap& gap : best.gaps) result.directions.push_back({toolpath::coordinatesOf(gap.centre), gap.angle});
  if (best.gaps.empty()) {
    result.warnings.emplace_back("the Gauss map leaves no gap: planes of any direction are tangent somewhere");
  } else if (best.bound - best.gaps.front().angle > gauss::kBoundsGap) {
    result.warnings.push_back(
        fmt::format("the search did not close: a direction may reach {:.3f} degrees", best.bound / kDegree));
  }
  if (options.picture) result.svg = gauss::pictureOf(map);
  return result;
}

}  // namespace

GaussResult gaussMap(const TopoDS_Shape& shape, const GaussOptions& options, const Message_ProgressRange& progress) {
  return resultOf([&] { return analyse(shape, options, progress); }, FailureCode::geometryFailed,
                  "the Gauss map failed");
}

}  // namespace scallop
