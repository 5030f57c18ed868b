#include <fmt/format.h>
#include <scallop/contour.h>

#include <BRepGProp.hxx>
#include <GProp_GProps.hxx>
#include <Message_ProgressScope.hxx>

#include <mutex>

#include "core/contour/links.h"
#include "core/contour/planner.h"
#include "core/geometry/indices.h"
#include "core/toolpath/linking.h"
#include "core/toolpath/setup_frame.h"
#include "occt_bridge/machining/face_patches.h"
#include "occt_bridge/machining/job_setup.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop {
namespace {

using slicing::Job;

// More would take many gigabytes.
constexpr double kMostCells = 3e7;
// Of a face. Less is the rounding of the survey along its edges.
constexpr double kLeastUnreachedShare = 0.005;

void require(bool condition, const std::string& message) {
  if (!condition) throw FailureError(FailureCode::invalidArgument, message);
}

Job jobOf(const ContourOptions& options, const machining::JobSetup& setup) {
  const double radius = options.machining.tool.diameter / 2;
  require((options.scallop != 0) != (options.spacing != 0), "give either a scallop height or a spacing");
  require(options.scallop >= 0 && options.scallop < radius,
          "the scallop height must be above 0 and under the tool's radius");
  require(options.spacing >= 0 && std::isfinite(options.spacing), "the spacing must be above 0");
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

void requireModestSize(const TopoDS_Shape& shape, const std::vector<int>& chosen, const Job& job) {
  const TopTools_IndexedMapOfShape faces = query::subShapes(shape, TopAbs_FACE);
  double area = 0;
  for (const int number : chosen) {
    GProp_GProps rough;
    BRepGProp::SurfaceProperties(faces(number), rough);
    area += std::abs(rough.Mass());
  }
  require(
      area / (job.cellSize() * std::min(job.cellSize(), job.stepover())) < kMostCells,
      fmt::format(
          "the job is too large: {:.4g} mm2 with passes {:.3g} mm apart; take a larger tool or cusp, or fewer faces",
          area, job.stepover()));
}

bool isInsideOut(const PartMesh& mesh) {
  const Vec3 centre = mesh.bounds.centre();
  double volume = 0;
  for (const Triangle& triangle : mesh.triangles) volume += dot(triangle.a - centre, triangle.areaVector());
  return volume < 0;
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
  Message_ProgressScope scope(progress, "Contouring", 3);
  std::mutex asking;
  const auto poll = [&] {
    const std::lock_guard<std::mutex> lock(asking);
    if (scope.UserBreak()) throw FailureError(FailureCode::cancelled, "cancelled");
  };
  const machining::JobSetup setup = machining::setUpJob(shape, options.machining, ToolShape::ball);
  const Job job = jobOf(options, setup);
  const std::vector<int> chosen = machining::numbersOfFaces(shape, options.faces);
  requireModestSize(shape, chosen, job);

  PartMesh mesh = meshPart(setup.shape, slicing::kMeshShare * job.tolerance);
  const machining::FacePatches faces = machining::patchesOf(setup.shape, chosen, job.sag(), job.sag() / job.standOff());
  std::vector<bool> twoSided = faces.onSolid;
  twoSided.flip();
  if (mesh.solid && isInsideOut(mesh)) twoSided.assign(twoSided.size(), true);
  const slicing::Reach reach(std::move(mesh.triangles), job);
  scope.Next();

  const slicing::Plan plan = slicing::plan(faces.patches, twoSided, reach, job, poll);
  ContourResult result;
  const double reached = reportReach(plan, faces.numbers, !options.faces.empty(), result);
  if (plan.passes.empty()) {
    const char* cause =
        reached > 0 ? "no plane crosses the faces where the ball can reach them; change the normal or the spacing"
                    : "the ball can reach none of the faces from above, with its tip over the floor";
    throw FailureError({FailureCode::emptyResult,
                        std::string("nothing would be cut: ") + cause,
                        options.faces.empty() ? std::vector<int>() : chosen,
                        {}});
  }
  scope.Next();
  poll();

  const auto stayDown = [&](const Vec3& from, const Vec3& to) { return slicing::stayDownLink(from, to, reach, job); };
  result.path = toolpath::linked(plan.passes, options.machining, {setup.safeHeight, setup.stockTop, stayDown});
  result.paths = countOf(plan.passes);
  const toolpath::SetupFrame frame(options.machining.setup);
  if (const std::optional<Vec3> gouge = slicing::firstGouge(result.path, reach, job)) {
    throw FailureError({FailureCode::checkFailed,
                        "the tool path would gouge the part",
                        {},
                        toolpath::coordinatesOf(frame.pointInPart(*gouge))});
  }
  for (const Vec3& normal : plan.normals)
    result.normals.push_back(toolpath::coordinatesOf(frame.directionInPart(normal)));
  return result;
}

}  // namespace

ContourResult contour(const TopoDS_Shape& shape, const ContourOptions& options, const Message_ProgressRange& progress) {
  ContourResult result;
  result.failure =
      failureOf([&] { result = finish(shape, options, progress); }, FailureCode::geometryFailed, "contouring failed");
  return result;
}

}  // namespace scallop
