#include <fmt/format.h>
#include <scallop/mill.h>

#include <utility>

#include "core/machining/mill/drilling.h"
#include "core/machining/mill/frame.h"
#include "core/machining/mill/leftovers.h"
#include "core/machining/mill/planner.h"
#include "core/machining/mill/profile.h"
#include "core/machining/toolpath/setup_frame.h"
#include "core/support/indices.h"
#include "occt_bridge/machining/contour_plan.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/machining/size_limits.h"
#include "occt_bridge/machining/stocked_job.h"
#include "occt_bridge/machining/tools.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/progress_watch.h"
#include "occt_bridge/support/require.h"

namespace scallop {
namespace {

using machining::JobSetup;
using machining::StockedJob;

constexpr int kMostTabs = 100, kUsualTabs = 4;
// Of the part's height, and in millimetres.
constexpr double kTabHeightShare = 1.0 / 3, kUsualTabHeight = 2;

// In tolerances of the job.
constexpr double kLooseModel = 2;

// Numbers the tools too.
JobSetup setUp(const TopoDS_Shape& shape, JobOptions& options, const char* work) {
  options.tools = machining::numberedTools(options.tools);
  options.machining.tool = *std::min_element(options.tools.begin(), options.tools.end(),
                                             [](const Tool& a, const Tool& b) { return a.diameter < b.diameter; });
  JobSetup setup = machining::setUpJob(shape, options.machining, options.machining.tool.shape);
  if (!setup.solid)
    throw FailureError(FailureCode::notASolid, fmt::format("{} needs a solid, and this shape has only faces", work));
  for (const Tool& tool : options.tools) {
    MachiningOptions own = options.machining;
    own.tool = tool;
    machining::requireModestJob(setup.bounds, own);
    const Box3 stock = machining::stockBoxOf(options.stock, own.setup, setup.bounds);
    pocketing::Job levels;
    levels.stock = stock;
    levels.floor = setup.floor;
    levels.stepover = tool.diameter / 2;
    levels.stepdown = std::min(
        {tool.diameter / 4, options.stepdown.value_or(kInfinity), tool.fluteLength > 0 ? tool.fluteLength : kInfinity});
    if (levels.stepdown > 0) machining::requireModestPocket(levels);
  }
  return setup;
}

std::vector<Triangle> meshFor(const JobSetup& setup, const JobOptions& options, const Progress& progress) {
  return meshPart(setup.shape, milling::kMeshShare * options.machining.tolerance, progress).triangles;
}

milling::TabSizes tabSizesOf(const Tabs& tabs, bool areRequired, const JobSetup& setup) {
  const double depth = setup.bounds.high.z - setup.floor;
  const double height = tabs.height.value_or(std::min(kUsualTabHeight, kTabHeightShare * depth));
  require(tabs.count >= 0 && tabs.count <= kMostTabs, fmt::format("there may be from 0 to {} tabs", kMostTabs));
  require(tabs.width > 0 && std::isfinite(tabs.width), "the tabs' width must be above 0");
  require(tabs.count == 0 || (height > 0 && height < depth),
          fmt::format("the tabs' height must be above 0 and under the part's, {:.6g} mm", depth));
  return {tabs.count, tabs.width, height, areRequired};
}

void requireCuts(const milling::Plan& plan, const std::string& cause) {
  if (plan.failure || !plan.paths.empty()) return;
  std::string message = "nothing would be cut: " + cause;
  for (const std::string& warning : plan.warnings) message += "; " + warning;
  throw FailureError(FailureCode::emptyResult, message);
}

void warnOfUnusedTools(const std::vector<Tool>& tools, milling::Plan& plan) {
  for (const Tool& tool : tools) {
    const auto usesIt = [&](const ToolPath& path) { return path.tool.number == tool.number; };
    if (!plan.paths.empty() && std::none_of(plan.paths.begin(), plan.paths.end(), usesIt))
      plan.warnings.push_back(fmt::format("T{} ({}) has nothing to cut, and is not used", tool.number, nameOf(tool)));
  }
}

void warnOfLooseModel(const TopoDS_Shape& shape, double tolerance, milling::Plan& plan) {
  const double gap = query::greatestTolerance(shape);
  if (gap <= kLooseModel * tolerance) return;
  plan.warnings.push_back(fmt::format("the model's own edges are certain only to {:.2g} mm, and so is the part", gap));
}

milling::Contours contoursOn(const JobSetup& setup, const milling::Work& work, bool isInsideOut) {
  return [&setup, &work, isInsideOut](const Tool& ball, const std::vector<int>& faces,
                                      const Progress& progress) -> std::optional<std::vector<toolpath::Pass>> {
    if (!work.job.meshFaces.empty()) return std::nullopt;
    slicing::Job job;
    job.radius = ball.diameter / 2;
    job.leave = work.job.options.leave;
    job.tolerance = work.job.options.tolerance;
    job.floor = work.job.floor;
    job.scallop = work.job.scallop;
    job.direction = work.job.options.direction.value_or(CutDirection::zigzag);
    machining::requireModestContour(setup, faces, job);
    const slicing::Reach reach(work.part, job);
    return machining::planContours(setup, faces, isInsideOut, reach, job, progress).plan.passes;
  };
}

// Gives the tops of the tabs.
std::vector<Triangle> holdByTabs(StockedJob& stocked, const milling::TabSizes& tabs) {
  if (tabs.count == 0) return {};
  std::vector<Triangle> tops = milling::frameWithTabs(stocked.work(), tabs);
  require(!tops.empty(), "there is no room for tabs, or no stock round the part to hold them; give a larger stock");
  stocked.addObstacles(tops);
  stocked.job().keepsFrame = true;
  return tops;
}

void checkScallop(const MillOptions& options, const JobSetup& setup) {
  require(options.scallop >= toolpath::kLeastTolerance && std::isfinite(options.scallop),
          fmt::format("the scallop must be at least {} mm", toolpath::kLeastTolerance));
  for (const Tool& tool : options.tools) {
    if (tool.shape != ToolShape::ball) continue;
    require(options.scallop <= tool.diameter / 4, "the scallop must be at most half the smallest ball's radius");
    rastering::Request request;
    request.radius = tool.diameter / 2;
    request.scallop = options.scallop;
    request.faces = machining::numbersOfFaces(setup.shape, {});
    machining::requireModestRaster(setup, request);
  }
}

JobResult millOrThrow(const TopoDS_Shape& shape, MillOptions options, const Message_ProgressRange& progress) {
  const ProgressWatch watch(progress, "Milling");
  const JobSetup setup = setUp(shape, options, "milling");
  checkScallop(options, setup);
  const milling::TabSizes tabs = tabSizesOf(options.tabs, true, setup);
  double& tolerance = options.machining.tolerance;
  tolerance = std::max(toolpath::kLeastTolerance, rastering::workingTolerance(tolerance, options.scallop));
  std::vector<Triangle> mesh = meshFor(setup, options, watch.part(0.1));
  const bool isInsideOut = volumeWithin(mesh) < 0;
  StockedJob stocked(setup, options, std::move(mesh), watch.part(0.02));
  stocked.job().scallop = options.scallop;
  const milling::Work& work = stocked.work();
  const std::vector<int> undercuts = milling::undercutFaces(work);
  const std::vector<Triangle> tabTops = holdByTabs(stocked, tabs);

  milling::Plan plan = planPart(work, stocked.view(), contoursOn(setup, work, isInsideOut), watch.part(0.7));
  plan.tabs = countOf(tabTops) / 2;
  if (plan.tabs < tabs.count) plan.warnings.push_back(fmt::format("there is room for only {} of the tabs", plan.tabs));
  milling::spareTabs(tabTops, options.machining.tool.diameter, work.stock);
  std::vector<Leftover> leftovers = milling::leftoversOf(work, stocked.view(), watch.part(0.03));
  append(plan.warnings, milling::warningsOf(leftovers));
  requireCuts(plan,
              leftovers.empty() ? "the stock is the part already, as seen from above" : "no tool reaches any stock");
  warnOfUnusedTools(options.tools, plan);
  warnOfLooseModel(shape, tolerance, plan);
  if (!undercuts.empty() && work.job.meshFaces.empty()) {
    plan.warnings.push_back(
        fmt::format("these faces look down, and need another set-up: {}", fmt::join(undercuts, ",")));
  } else if (!undercuts.empty()) {
    plan.warnings.emplace_back("some of the part looks down, and needs another set-up");
  }

  JobResult result = stocked.conclude(std::move(plan), watch.part(0.15));
  const toolpath::SetupFrame frame(options.machining.setup);
  for (Leftover& leftover : leftovers)
    leftover.point = toolpath::coordinatesOf(frame.pointInPart(toolpath::vecOf(leftover.point)));
  result.leftovers = std::move(leftovers);
  return result;
}

std::vector<milling::Hole> chosenHoles(const TopoDS_Shape& shape, const DrillOptions& options,
                                       const std::vector<Triangle>& part) {
  std::vector<milling::Hole> holes = milling::holesOf(part, options.machining.tolerance);
  if (options.faces.empty()) return holes;
  std::vector<int> others = machining::numbersOfFaces(shape, options.faces);
  const std::vector<int> chosen = others;
  eraseIf(holes, [&](const milling::Hole& hole) {
    eraseIf(others, [&](int face) { return holds(hole.faces, face); });
    return std::none_of(chosen.begin(), chosen.end(), [&](int face) { return holds(hole.faces, face); });
  });
  if (!others.empty())
    throw FailureError(
        {FailureCode::invalidArgument, "a chosen face is not the wall of an upright round hole", others, {}});
  return holes;
}

JobResult drillOrThrow(const TopoDS_Shape& shape, DrillOptions options, const Message_ProgressRange& progress) {
  const ProgressWatch watch(progress, "Drilling");
  const JobSetup setup = setUp(shape, options, "drilling");
  query::requireSurfaces(shape, "finding holes");
  for (const Tool& tool : options.tools)
    require(tool.shape != ToolShape::ball, "drilling takes drills, and flat or bull-nose tools to bore with");
  require(options.peck.value_or(kInfinity) >= options.machining.tolerance, "the peck must be at least the tolerance");
  const StockedJob stocked(setup, options, meshFor(setup, options, watch.part(0.4)), watch.part(0.1));
  const std::vector<milling::Hole> holes = chosenHoles(shape, options, stocked.work().part);
  milling::Plan plan = milling::planHoles(stocked.work(), holes, options.peck, watch.part(0.3));
  requireCuts(plan, holes.empty() ? "the part has no upright round hole" : "these tools make none of the holes");
  warnOfUnusedTools(options.tools, plan);
  return stocked.conclude(std::move(plan), watch.part(0.2));
}

JobResult profileOrThrow(const TopoDS_Shape& shape, ProfileOptions options, const Message_ProgressRange& progress) {
  const ProgressWatch watch(progress, "Profiling");
  const JobSetup setup = setUp(shape, options, "profiling");
  const ToolShape toolShape = options.tools.front().shape;
  require(options.tools.size() == 1 && (toolShape == ToolShape::flat || toolShape == ToolShape::bull),
          "profiling takes one flat or bull-nose tool");
  const milling::TabSizes tabs =
      tabSizesOf({options.tabCount.value_or(kUsualTabs), options.tabWidth, options.tabHeight},
                 options.tabCount.has_value(), setup);
  const StockedJob stocked(setup, options, meshFor(setup, options, watch.part(0.3)), watch.part(0.1));
  milling::Plan plan = milling::planProfile(stocked.work(), tabs, watch.part(0.4));
  requireCuts(plan, "there is no stock round the part's outline, nor in a window that the tool fits");
  return stocked.conclude(std::move(plan), watch.part(0.2));
}

}  // namespace

JobResult mill(const TopoDS_Shape& shape, const MillOptions& options, const Message_ProgressRange& progress) {
  return resultOf([&] { return millOrThrow(shape, options, progress); }, FailureCode::geometryFailed, "milling failed");
}

JobResult drill(const TopoDS_Shape& shape, const DrillOptions& options, const Message_ProgressRange& progress) {
  return resultOf([&] { return drillOrThrow(shape, options, progress); }, FailureCode::geometryFailed,
                  "drilling failed");
}

JobResult profile(const TopoDS_Shape& shape, const ProfileOptions& options, const Message_ProgressRange& progress) {
  return resultOf([&] { return profileOrThrow(shape, options, progress); }, FailureCode::geometryFailed,
                  "profiling failed");
}

}  // namespace scallop
