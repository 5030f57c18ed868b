#include <fmt/core.h>
#include <scallop/raster.h>

#include "core/machining/envelope/path_clearance.h"
#include "core/machining/raster/planner.h"
#include "core/machining/toolpath/setup_frame.h"
#include "core/machining/toolpath/tolerances.h"
#include "occt_bridge/machining/job_setup.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/machining/size_limits.h"
#include "occt_bridge/machining/stocked_job.h"
#include "occt_bridge/support/progress_watch.h"
#include "occt_bridge/support/require.h"

namespace scallop {
namespace {

// Exact along the axes, where arcs can be written.
Vec2 directionAt(double degrees) {
  const double angle = std::fmod(degrees, 360) * kDegree;
  const Vec2 direction{std::cos(angle), std::sin(angle)};
  return std::fmod(degrees, 90) == 0 ? Vec2{std::round(direction.x), std::round(direction.y)} : direction;
}

rastering::Request requestOf(const TopoDS_Shape& shape, const RasterOptions& options, const machining::JobSetup& job) {
  const MachiningOptions& machining = options.machining;
  const double radius = machining.tool.diameter / 2;
  require((options.scallop > 0 && options.stepover == 0) || (options.stepover > 0 && options.scallop == 0),
          "give either a scallop or a stepover, above 0");
  require(options.scallop == 0 || (options.scallop >= toolpath::kLeastTolerance && options.scallop <= radius / 2),
          fmt::format("the scallop must be from {} mm to half the tool's radius", toolpath::kLeastTolerance));
  require(options.stepover <= 2 * radius, "the stepover must be at most the tool's diameter");
  require(std::isfinite(options.angle), "the angle must be finite");

  rastering::Request request;
  request.radius = radius;
  request.leave = machining.leave;
  request.tolerance = rastering::workingTolerance(machining.tolerance, options.scallop);
  request.scallop = options.scallop;
  request.stepover = options.stepover;
  request.along = directionAt(options.angle);
  request.floor = job.floor;
  request.direction = machining.direction.value_or(CutDirection::zigzag);
  request.faces = machining::numbersOfFaces(shape, options.faces);
  return request;
}

void requireClear(const rastering::Terrain& terrain, const ToolPath& path, const Progress& progress) {
  const double tolerance = terrain.request().tolerance;
  const double allowed = (toolpath::kSamplingShare + toolpath::kFittingShare + toolpath::kCheckShare) * tolerance;
  const BallEnvelope::Intrusion worst =
      deepestOnPath(terrain.envelope(), path, allowed, toolpath::kCheckShare * tolerance, progress);
  if (worst.triangle < 0) return;
  throw FailureError({FailureCode::checkFailed,
                      fmt::format("the path would gouge the part by {:.3g} mm", worst.depth),
                      {terrain.envelope().triangles()[worst.triangle].face},
                      toolpath::coordinatesOf(toolpath::SetupFrame(path.setup).pointInPart(worst.point))});
}

MachiningResult rasterOrThrow(const TopoDS_Shape& shape, const RasterOptions& options,
                              const Message_ProgressRange& progress) {
  const ProgressWatch watch(progress, "Raster finishing");
  const machining::JobSetup job = machining::setUpJob(shape, options.machining, ToolShape::ball);
  const rastering::Request request = requestOf(shape, options, job);
  const toolpath::LinkRules rules = machining::linkRulesOf(job, options.approach);
  machining::requireModestRaster(job, request);
  machining::requireStockFor(options.machining.tool, options.stock, options.approach);
  const double meshShare = options.stock ? milling::kMeshShare : toolpath::kMeshShare;
  const rastering::Terrain terrain(meshPart(job.shape, meshShare * request.tolerance, watch.part(0.3)).triangles,
                                   request);
  const FailureError nothing(FailureCode::emptyResult, "the ball can touch none of these faces above the floor");
  if (terrain.extent().empty()) throw FailureError(nothing);

  const std::vector<toolpath::Pass> passes = rastering::planPasses(terrain, watch.part(0.6));
  if (passes.empty()) throw FailureError(nothing);
  const std::vector<Triangle>& mesh = terrain.envelope().triangles();
  if (options.stock) {
    JobOptions stocked = machining::jobOptionsOf(options.machining, *options.stock);
    stocked.machining.tolerance = std::max(toolpath::kLeastTolerance, request.tolerance);
    return machining::finishInStock(job, stocked, mesh, passes, watch.part(0.1));
  }

  MachiningResult result;
  result.path = rastering::linkPasses(terrain, passes, options.machining, rules, watch.part(0.05));
  result.paths = static_cast<int>(passes.size());
  requireClear(terrain, result.path, watch.part(0.05));
  machining::requireHolderClear(result.path, mesh, watch.part(0));
  return result;
}

}  // namespace

MachiningResult raster(const TopoDS_Shape& shape, const RasterOptions& options, const Message_ProgressRange& progress) {
  return resultOf([&] { return rasterOrThrow(shape, options, progress); }, FailureCode::geometryFailed,
                  "raster finishing failed");
}

}  // namespace scallop
