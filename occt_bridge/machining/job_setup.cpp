#include "occt_bridge/machining/job_setup.h"

#include <fmt/core.h>

#include <gp_Ax3.hxx>

#include <numeric>
#include <set>

#include "core/machining/toolpath/pass.h"
#include "core/machining/toolpath/setup_frame.h"
#include "core/machining/toolpath/tolerances.h"
#include "occt_bridge/machining/size_limits.h"
#include "occt_bridge/machining/tools.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/require.h"
#include "occt_bridge/support/vectors.h"

namespace scallop::machining {
namespace {

constexpr double kDefaultClearance = 5;

bool isPositive(double value) { return value > 0 && std::isfinite(value); }

void checkOptions(const MachiningOptions& options, ToolShape toolShape) {
  require(options.tool.shape == toolShape,
          toolShape == ToolShape::ball ? "this operation needs a ball tool" : "this operation needs a flat tool");
  checkTool(options.tool);
  require(isPositive(options.tolerance) && options.tolerance >= toolpath::kLeastTolerance,
          fmt::format("the tolerance must be at least {} mm", toolpath::kLeastTolerance));
  require(options.tolerance <= options.tool.diameter / 4, "the tolerance must be at most half the tool's radius");
  require(options.leave == 0 || isPositive(options.leave), "the stock to leave must be 0 or more");
  require(isPositive(options.feeds.cut) && isPositive(options.feeds.plungeFeed()), "feeds must be above 0");
  require(options.feeds.spindle == 0 || isPositive(options.feeds.spindle), "the spindle speed must be 0 or more");
  require(isPositive(norm(toolpath::vecOf(options.setup.up))), "up must be a direction");
  require(std::isfinite(norm(toolpath::vecOf(options.setup.origin))), "the origin must be a point");
  require(std::isfinite(options.floor.value_or(0)) && std::isfinite(options.safeHeight.value_or(0)),
          "the floor and the safe height must be finite");
}

}  // namespace

Box3 boundsOf(const TopoDS_Shape& shape) {
  const Bnd_Box bounds = query::tightBounds(shape);
  require(!bounds.IsVoid() && !bounds.IsOpen(), "the shape has a face without bounds");
  return {vecOf(bounds.CornerMin().XYZ()), vecOf(bounds.CornerMax().XYZ())};
}

gp_Trsf transformOf(const Setup& setup) {
  const toolpath::SetupFrame frame(setup);
  gp_Trsf transform;
  if (setup.up != Setup().up || setup.origin != Setup().origin) {
    transform.SetTransformation(gp_Ax3(xyzOf(frame.origin), xyzOf(frame.z), xyzOf(frame.x)));
  }
  return transform;
}

JobSetup setUpJob(const TopoDS_Shape& shape, const MachiningOptions& options, ToolShape toolShape) {
  checkOptions(options, toolShape);
  require(!shape.IsNull() && query::count(shape, TopAbs_FACE) > 0, "the shape has no face to machine");
  JobSetup job;
  const gp_Trsf transform = transformOf(options.setup);
  job.shape = transform.Form() == gp_Identity ? shape : shape.Moved(transform);
  job.bounds = boundsOf(job.shape);
  const Box3& box = job.bounds;
  requireModestJob(box, options);

  job.solid = query::count(shape, TopAbs_SOLID) > 0 || !query::meshFaces(shape).empty();
  job.floor = options.floor.value_or(job.solid ? box.low.z : -kInfinity);
  job.stockTop = box.high.z + options.leave;
  job.safeHeight = options.safeHeight.value_or(job.stockTop + kDefaultClearance);
  require(job.safeHeight > job.stockTop + options.tolerance,
          fmt::format("the safe height must be above the top of the work, which is at Z {:.6g} mm", job.stockTop));
  if (job.floor > job.stockTop + options.tolerance) {
    throw FailureError(
        FailureCode::emptyResult,
        fmt::format("nothing would be cut: the floor is above the top of the part, at Z {:.6g} mm", box.high.z));
  }
  return job;
}

std::vector<int> numbersOfFaces(const TopoDS_Shape& shape, const std::vector<TopoDS_Face>& faces) {
  const TopTools_IndexedMapOfShape all = query::subShapes(shape, TopAbs_FACE);
  if (faces.empty()) {
    std::vector<int> numbers(all.Extent());
    std::iota(numbers.begin(), numbers.end(), 1);
    return numbers;
  }
  std::set<int> numbers;
  for (const TopoDS_Face& face : faces) numbers.insert(all.FindIndex(face));
  require(numbers.count(0) == 0, "a chosen face is not a face of the shape");
  return {numbers.begin(), numbers.end()};
}

toolpath::LinkRules linkRulesOf(const JobSetup& job, std::optional<double> approach) {
  require(!approach || isPositive(*approach), "the approach must be a length above 0");
  return {job.safeHeight, job.stockTop, approach.value_or(kInfinity)};
}

}  // namespace scallop::machining
