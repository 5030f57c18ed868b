#include <fmt/core.h>
#include <scallop/raster.h>

#include <Message_ProgressScope.hxx>

#include "core/envelope/path_clearance.h"
#include "core/raster/planner.h"
#include "core/toolpath/setup_frame.h"
#include "core/toolpath/tolerances.h"
#include "occt_bridge/machining/job_setup.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop {
namespace {

// The plan of the part in squares of one spacing. More would take gigabytes.
constexpr double kGreatestSquares = 2e7;
// Of the tolerance: the chords by which the check follows an arc.
constexpr double kCheckShare = 0.02;

void require(bool condition, const std::string& message) {
  if (!condition) throw FailureError(FailureCode::invalidArgument, message);
}

// Exact along the axes, where arcs can be written.
Vec2 directionAt(double degrees) {
  const double angle = std::fmod(degrees, 360) * kPi / 180;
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

void requireFeasible(const rastering::Terrain& terrain) {
  const Vec2 size = terrain.extent().size() + Vec2{2, 2} * terrain.envelope().radius();
  const double spacing = terrain.request().spacing();
  require(size.x / terrain.step() * size.y / spacing <= kGreatestSquares,
          fmt::format("passes {:.3g} mm apart are too many for {:.0f} by {:.0f} mm: widen them, or choose fewer faces",
                      spacing, size.x, size.y));
}

void requireClear(const rastering::Terrain& terrain, const ToolPath& path) {
  const double tolerance = terrain.request().tolerance;
  const double allowed = (toolpath::kSamplingShare + toolpath::kFittingShare + kCheckShare) * tolerance;
  const BallEnvelope::Intrusion worst = deepestOnPath(terrain.envelope(), path, allowed, kCheckShare * tolerance);
  if (worst.triangle < 0) return;
  throw FailureError({FailureCode::checkFailed,
                      fmt::format("the path would gouge the part by {:.3g} mm", worst.depth),
                      {terrain.envelope().triangles()[worst.triangle].face},
                      toolpath::coordinatesOf(toolpath::SetupFrame(path.setup).pointInPart(worst.point))});
}

MachiningResult rasterOrThrow(const TopoDS_Shape& shape, const RasterOptions& options,
                              const Message_ProgressRange& progress) {
  Message_ProgressScope scope(progress, "Raster finishing", 3);
  const machining::JobSetup job = machining::setUpJob(shape, options.machining, ToolShape::ball);
  rastering::Request request = requestOf(shape, options, job);
  request.poll = [&scope] {
    if (scope.UserBreak()) throw FailureError(FailureCode::cancelled, "cancelled");
  };
  const rastering::Terrain terrain(meshPart(job.shape, toolpath::kMeshShare * request.tolerance).triangles, request);
  const FailureError nothing(FailureCode::emptyResult, "the ball can touch none of these faces above the floor");
  if (terrain.extent().empty()) throw FailureError(nothing);
  requireFeasible(terrain);
  scope.Next();

  const std::vector<toolpath::Pass> passes = rastering::planPasses(terrain);
  if (passes.empty()) throw FailureError(nothing);
  scope.Next();

  MachiningResult result;
  result.path = rastering::linkPasses(terrain, passes, options.machining, {job.safeHeight, job.stockTop, {}});
  result.paths = static_cast<int>(passes.size());
  requireClear(terrain, result.path);
  scope.Next();
  return result;
}

}  // namespace

MachiningResult raster(const TopoDS_Shape& shape, const RasterOptions& options, const Message_ProgressRange& progress) {
  MachiningResult result;
  result.failure = failureOf([&] { result = rasterOrThrow(shape, options, progress); }, FailureCode::geometryFailed,
                             "raster finishing failed");
  return result;
}

}  // namespace scallop
