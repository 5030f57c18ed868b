#include <fmt/format.h>
#include <scallop/contour.h>

#include "core/machining/contour/links.h"
#include "core/machining/contour/planner.h"
#include "core/machining/toolpath/linking.h"
#include "core/machining/toolpath/setup_frame.h"
#include "core/support/indices.h"
#include "occt_bridge/machining/contour_plan.h"
#include "occt_bridge/machining/job_setup.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/machining/size_limits.h"
#include "occt_bridge/machining/stocked_job.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/progress_watch.h"
#include "occt_bridge/support/require.h"

namespace scallop {
namespace {

using slicing::Job;

// Of a face. Less is the rounding of the survey along its edges.
constexpr double kLeastUnreachedShare = 0.005;

Job jobOf(const ContourOptions& options, const machining::JobSetup& setup) {
  const double radius = options.machining.tool.diameter / 2;
  require((options.scallop != 0) != (options.spacing != 0), "give either a scallop height or a spacing");
  const double least = toolpath::kLeastTolerance;
  require(options.scallop == 0 || (options.scallop >= least && options.scallop < radius),
          fmt::format("the scallop height must be from {} mm to under the tool's radius", least));
  require(options.spacing == 0 || (options.spacing >= least && std::isfinite(options.spacing)),
          fmt::format("the spacing must be at least {} mm", least));
  const toolpath::SetupFrame frame(options.machining.setup);
  Job job;
  job.radius = radius;
  job.leave = options.machining.leave;
  job.tolerance = options.machining.tolerance;
  job.floor = setup.floor;
  job.scallop = options.scallop;
  job.spacing = options.spacing;
  job.planeOrigin = frame.pointInProgram({});
  job.direction = options.machining.direction.value_or(CutDirection::zigzag);
  if (options.normal) {
    const Vec3 normal = toolpath::vecOf(*options.normal);
    require(norm(normal) > 0 && std::isfinite(norm(normal)), "the planes' normal must be a direction");
    job.normal = frame.directionInProgram(unit(normal));
  }
  return job;
}

// Returns the area that the ball does reach.
double reportReach(const slicing::Plan& plan, const std::vector<int>& numbers, bool countsUndersides,
                   ContourResult& result) {
  double reached = 0;
  for (size_t i = 0; i < numbers.size(); ++i) {
    const slicing::FaceAreas& areas = plan.areas[i];
    const double missed = areas.blocked + (countsUndersides ? areas.underside : 0);
    reached += areas.reached;
    if (missed <= kLeastUnreachedShare * (areas.reached + areas.blocked + areas.underside)) continue;
    result.unreachedArea += missed;
    result.unreachedFaces.push_back(numbers[i]);
  }
  if (const int count = countOf(result.unreachedFaces); count > 0) {
    result.warnings.push_back(
        fmt::format("the ball cannot reach {:.1f} mm2 ({:.1f}%), on {} face{}", result.unreachedArea,
                    100 * result.unreachedArea / (reached + result.unreachedArea), count, count == 1 ? "" : "s"));
  }
  return reached;
}

ContourResult finish(const TopoDS_Shape& shape, const ContourOptions& options, const Message_ProgressRange& progress) {
  const ProgressWatch watch(progress, "Contouring");
  query::requireSurfaces(shape, "contour finishing");
  const machining::JobSetup setup = machining::setUpJob(shape, options.machining, ToolShape::ball);
  const Job job = jobOf(options, setup);
  toolpath::LinkRules rules = machining::linkRulesOf(setup, options.approach);
  const std::vector<int> chosen = machining::numbersOfFaces(shape, options.faces);
  machining::requireModestContour(setup, chosen, job);
  machining::requireStockFor(options.machining.tool, options.stock, options.approach);

  PartMesh mesh = meshPart(setup.shape, slicing::kMeshShare * job.tolerance, watch.part(0.3));
  const bool isInsideOut = mesh.solid && volumeWithin(mesh.triangles) < 0;
  const slicing::Reach reach(std::move(mesh.triangles), job);

  const machining::ContourPlan planned =
      machining::planContours(setup, chosen, isInsideOut, reach, job, watch.part(0.62));
  const slicing::Plan& plan = planned.plan;
  ContourResult result;
  const double reached = reportReach(plan, planned.numbers, !options.faces.empty(), result);
  if (plan.passes.empty()) {
    const char* cause =
        reached > 0 ? "no plane crosses the faces where the ball can reach them; change the normal or the spacing"
                    : "the ball can reach none of the faces from above, with its tip over the floor";
    throw FailureError({FailureCode::emptyResult,
                        std::string("nothing would be cut: ") + cause,
                        options.faces.empty() ? std::vector<int>() : chosen,
                        {}});
  }

  const toolpath::SetupFrame frame(options.machining.setup);
  for (const Vec3& normal : plan.normals)
    result.normals.push_back(toolpath::coordinatesOf(frame.directionInPart(normal)));
  if (options.stock) {
    MachiningResult fitted = machining::finishInStock(setup, machining::jobOptionsOf(options.machining, *options.stock),
                                                      reach.mesh(), plan.passes, watch.part(0.08));
    result.path = std::move(fitted.path);
    result.paths = fitted.paths;
    append(result.warnings, std::move(fitted.warnings));
    return result;
  }

  rules.stayDown = [&](const Vec3& from, const Vec3& to) { return slicing::stayDownLink(from, to, reach, job); };
  result.path = toolpath::linked(plan.passes, options.machining, rules, watch.part(0.03));
  result.paths = countOf(plan.passes);
  if (const std::optional<Vec3> gouge = slicing::firstGouge(result.path, reach, job, watch.part(0.05))) {
    throw FailureError({FailureCode::checkFailed,
                        "the tool path would gouge the part",
                        {},
                        toolpath::coordinatesOf(frame.pointInPart(*gouge))});
  }
  machining::requireHolderClear(result.path, reach.mesh(), watch.part(0));
  return result;
}

}  // namespace

ContourResult contour(const TopoDS_Shape& shape, const ContourOptions& options, const Message_ProgressRange& progress) {
  return resultOf([&] { return finish(shape, options, progress); }, FailureCode::geometryFailed, "contouring failed");
}

}  // namespace scallop
