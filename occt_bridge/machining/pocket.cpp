#include <fmt/core.h>
#include <scallop/pocket.h>

#include "core/machining/mill/levels.h"
#include "core/machining/pocket/clearing.h"
#include "core/machining/toolpath/pass.h"
#include "core/machining/toolpath/setup_frame.h"
#include "occt_bridge/machining/job_setup.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/machining/size_limits.h"
#include "occt_bridge/machining/stocked_job.h"
#include "occt_bridge/machining/tools.h"
#include "occt_bridge/machining/upright_faces.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/progress_watch.h"
#include "occt_bridge/support/require.h"

namespace scallop {
namespace {

// In diameters.
constexpr double kDefaultStepover = 0.45;
constexpr double kLeastStepover = 0.01;
constexpr double kGreatestStepover = 0.95;
constexpr double kDefaultStepdown = 0.5;
// In degrees.
constexpr double kLeastRampAngle = 0.1;
constexpr double kGreatestRampAngle = 45;

pocketing::Job jobOf(const PocketOptions& options, const machining::JobSetup& setup) {
  const double diameter = options.machining.tool.diameter, margin = options.stockMargin;
  pocketing::Job job;
  job.options = options.machining;
  job.stepover = options.stepover.value_or(kDefaultStepover * diameter);
  job.stepdown = options.stepdown.value_or(kDefaultStepdown * diameter);
  job.rampSlope = std::tan(options.rampAngle * kDegree);
  job.subpockets = options.strategy == PocketStrategy::subpockets;
  require(job.stepover >= kLeastStepover * diameter - toolpath::kSamePoint &&
              job.stepover <= kGreatestStepover * diameter + toolpath::kSamePoint,
          fmt::format("the stepover must be from {:.6g} to {:.6g} mm, which is 1% to 95% of the tool's diameter",
                      kLeastStepover * diameter, kGreatestStepover * diameter));
  require(job.stepdown > 0 && std::isfinite(job.stepdown), "the stepdown must be above 0");
  require(options.rampAngle >= kLeastRampAngle && options.rampAngle <= kGreatestRampAngle,
          fmt::format("the ramp angle must be from {} to {} degrees", kLeastRampAngle, kGreatestRampAngle));
  require(margin >= 0 && std::isfinite(margin), "the stock's margin must be 0 or more");

  job.stock = setup.bounds.grown(margin);
  job.floor = setup.floor;
  job.safeHeight = options.machining.safeHeight.value_or(setup.safeHeight + margin);
  require(job.safeHeight > job.stock.high.z + job.options.tolerance,
          fmt::format("the safe height must be above the top of the stock, at Z {:.6g} mm", job.stock.high.z));
  machining::requireModestPocket(job);
  job.meshFaces = query::meshFaces(setup.shape);
  job.uprightFaces = machining::uprightFaces(setup.shape);
  return job;
}

MachiningResult pocketInStock(const machining::JobSetup& setup, const PocketOptions& options, const pocketing::Job& job,
                              const Progress& progress) {
  JobOptions stocked = machining::jobOptionsOf(options.machining, options.stock.value_or(Stock()));
  stocked.rampAngle = options.rampAngle;
  machining::JobSetup withMargin = setup;
  if (options.stockMargin > 0) {
    require(!stocked.stock.box && stocked.stock.shape.IsNull(), "give either a stock or its margin");
    withMargin.bounds = job.stock;
  }
  std::vector<Triangle> mesh =
      meshPart(setup.shape, milling::kMeshShare * job.options.tolerance, progress.part(0.3)).triangles;
  if (const std::optional<Failure> failure = pocketing::faultInChosenFloors(floorsOf(mesh, job), job))
    throw FailureError(*failure);
  const auto cut = [&](milling::Pilot& pilot, const Progress& own) {
    const double slack = job.options.tolerance;
    const bool zigzags = job.options.direction == CutDirection::zigzag;
    rough(pilot, milling::levelJobFor(pilot.rig(), job),
          {{slack, slack, false, true}, zigzags ? toolpath::Reversal::allowed : toolpath::Reversal::forbidden}, own);
  };
  return machining::StockedJob(withMargin, stocked, std::move(mesh), progress.part(0.1))
      .runOneTool("pocket", cut, progress.part(0.6));
}

MachiningResult pocketOrThrow(const TopoDS_Shape& shape, const PocketOptions& options,
                              const Message_ProgressRange& progress) {
  const ProgressWatch watch(progress, "Pocketing");
  const Tool& tool = options.machining.tool;
  const bool isBull = tool.shape == ToolShape::bull;
  const machining::JobSetup setup =
      machining::setUpJob(shape, options.machining, isBull ? ToolShape::bull : ToolShape::flat);
  if (!setup.solid) {
    throw FailureError(FailureCode::notASolid, "pocketing needs a solid, and this shape has only faces");
  }
  pocketing::Job job = jobOf(options, setup);
  if (!options.faces.empty()) job.faces = machining::numbersOfFaces(shape, options.faces);
  if (options.stock || isBull || machining::hasReachLimits(tool)) return pocketInStock(setup, options, job, watch);
  const PartMesh mesh = meshPart(setup.shape, toolpath::kMeshShare * options.machining.tolerance, watch.part(0.4));

  MachiningResult result = pocketing::clearStock(mesh.triangles, job, watch.part(0.6));
  if (result.failure && result.failure->point) {
    const Vec3 point = toolpath::vecOf(*result.failure->point);
    result.failure->point = toolpath::coordinatesOf(toolpath::SetupFrame(options.machining.setup).pointInPart(point));
  }
  return result;
}

}  // namespace

MachiningResult pocket(const TopoDS_Shape& shape, const PocketOptions& options, const Message_ProgressRange& progress) {
  return resultOf([&] { return pocketOrThrow(shape, options, progress); }, FailureCode::geometryFailed,
                  "pocketing failed");
}

}  // namespace scallop
