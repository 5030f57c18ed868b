#include <fmt/format.h>
#include <scallop/probe.h>

#include "core/machining/envelope/path_clearance.h"
#include "core/machining/probe/probe_plot.h"
#include "core/machining/toolpath/linking.h"
#include "core/machining/toolpath/setup_frame.h"
#include "core/machining/toolpath/tolerances.h"
#include "occt_bridge/machining/job_setup.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/machining/tools.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/progress_watch.h"
#include "occt_bridge/support/require.h"

namespace scallop {
namespace {

using toolpath::coordinatesOf;

// The sine of a plane's tilt from level, below which it has no upper side to speak of.
constexpr double kLeastTilt = 1e-3;

SectionPlane planeOf(const ProbeOptions& options) {
  const Vec3 normal = toolpath::vecOf(options.normal);
  if (!(norm(normal) > 0 && std::isfinite(norm(normal)) && std::isfinite(options.offset)))
    throw FailureError(FailureCode::invalidArgument, "the plane needs a normal that is not zero, and a finite offset");
  const toolpath::SetupFrame frame(options.machining.setup);
  const Vec3 axis = frame.directionInProgram(unit(normal));
  if (norm(flat(axis)) < kLeastTilt)
    throw FailureError(FailureCode::invalidArgument, "the plane is level, so the probe cannot come at it from above");
  return probing::uprightPlane(frame.pointInProgram(normal * (options.offset / squaredNorm(normal))), axis);
}

ProbeResult probeOrThrow(const TopoDS_Shape& shape, const ProbeOptions& options,
                         const Message_ProgressRange& progress) {
  const ProgressWatch watch(progress, "Probing");
  query::requireSurfaces(shape, "probing");
  MachiningOptions machining = options.machining;
  machining.feeds.spindle = 0;
  require(machining.tool.spindle == 0 && !machining::hasReachLimits(machining.tool),
          "a probe takes no spindle speed, flutes or holder");
  const machining::JobSetup job = machining::setUpJob(shape, machining, ToolShape::ball);
  const probing::Request request{planeOf(options), machining.tool.diameter / 2, machining.leave, job.floor,
                                 machining.tolerance};
  PartMesh mesh = meshPart(job.shape, toolpath::kMeshShare * machining.tolerance, watch.part(0.9));

  const probing::Profile profile = probing::profileOf(mesh.triangles, request);
  if (profile.passes.empty()) {
    throw FailureError(FailureCode::emptyResult, profile.chains.empty() ? "the plane misses the part"
                                                                        : "the ball can touch nothing above the floor");
  }
  ProbeResult result;
  result.path = toolpath::linked(profile.passes, machining, {job.safeHeight, job.stockTop});
  result.paths = static_cast<int>(profile.passes.size());
  for (const auto& [centre, contact] : profile.stations)
    result.points.push_back({coordinatesOf(centre), coordinatesOf(contact), coordinatesOf(unit(centre - contact))});
  for (const auto& [from, to] : profile.untouched) result.untouched.push_back({coordinatesOf(from), coordinatesOf(to)});
  result.plot = probing::plotOf(profile);

  const BallEnvelope envelope(std::move(mesh.triangles), request.radius);
  const BallEnvelope::Intrusion worst =
      deepestOnPath(envelope, result.path, 0, toolpath::kCheckShare * machining.tolerance, watch.part(0.1));
  result.overcut = worst.depth;
  if (worst.depth > (1 - toolpath::kMeshShare) * machining.tolerance) {
    result.warnings.push_back(
        fmt::format("beside the plane, the ball goes {:.3g} mm into face {} at {:.6g}: the probe must yield that far",
                    worst.depth, envelope.triangles()[worst.triangle].face,
                    fmt::join(coordinatesOf(toolpath::SetupFrame(machining.setup).pointInPart(worst.point)), ",")));
  }
  return result;
}

}  // namespace

ProbeResult probe(const TopoDS_Shape& shape, const ProbeOptions& options, const Message_ProgressRange& progress) {
  return resultOf([&] { return probeOrThrow(shape, options, progress); }, FailureCode::geometryFailed,
                  "probing failed");
}

}  // namespace scallop
