#include "occt_bridge/machining/stocked_job.h"

#include <fmt/core.h>

#include <utility>

#include "core/machining/mill/ground.h"
#include "core/machining/toolpath/setup_frame.h"
#include "core/machining/toolpath/tolerances.h"
#include "core/support/indices.h"
#include "occt_bridge/machining/upright_faces.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/require.h"

namespace scallop::machining {
namespace {

// In degrees.
constexpr double kLeastRampAngle = 0.1, kGreatestRampAngle = 45;
// With fewer, the model could not tell what the smallest tool meets.
constexpr double kFewestCellsInARadius = 3;

double leastRadiusOf(const std::vector<Tool>& tools) {
  // A drill's load is not measured, so it needs no fine cells.
  constexpr double kDrillCoarseness = 3;
  double least = kInfinity;
  for (const Tool& tool : tools)
    least = std::min(least, tool.diameter / 2 * (tool.shape == ToolShape::drill ? kDrillCoarseness : 1));
  return least;
}

milling::Job jobOf(const JobSetup& setup, const JobOptions& options) {
  require(options.rampAngle >= kLeastRampAngle && options.rampAngle <= kGreatestRampAngle,
          fmt::format("the ramp angle must be from {} to {} degrees", kLeastRampAngle, kGreatestRampAngle));
  require(options.stepdown.value_or(1) > 0, "the stepdown must be above 0");
  milling::Job job;
  job.options = options.machining;
  job.tools = options.tools;
  job.floor = setup.floor;
  job.floorIsHard = options.machining.floor.has_value();
  job.rampSlope = std::tan(options.rampAngle * kDegree);
  job.stepdown = options.stepdown.value_or(kInfinity);
  job.uprightFaces = uprightFaces(setup.shape);
  job.meshFaces = query::meshFaces(setup.shape);
  return job;
}

std::vector<Triangle> lookingOutward(std::vector<Triangle> mesh, bool isSolid) {
  if (isSolid && volumeWithin(mesh) < 0)
    for (Triangle& triangle : mesh) std::swap(triangle.b, triangle.c);
  return mesh;
}

[[noreturn]] void refuseAt(Failure failure, const Setup& setup) {
  if (failure.point)
    failure.point = toolpath::coordinatesOf(toolpath::SetupFrame(setup).pointInPart(toolpath::vecOf(*failure.point)));
  throw FailureError(std::move(failure));
}

void requireNone(const std::vector<int>& moves, const ToolPath& path, const char* fault) {
  if (moves.empty()) return;
  refuseAt({FailureCode::checkFailed,
            fmt::format("{} would {}", nameOf(path.tool), fault),
            {},
            path.moves[moves.front() - 1].to},
           path.setup);
}

}  // namespace

StockedJob::StockedJob(const JobSetup& setup, const JobOptions& options, std::vector<Triangle> mesh,
                       const Progress& progress)
    : job_(jobOf(setup, options)),
      meshesStock_(options.meshStock),
      part_(lookingOutward(std::move(mesh), setup.solid)),
      blank_(options.stock, options.machining.setup, setup.bounds, options.machining.tolerance),
      stock_(blank_.whole(leastRadiusOf(options.tools))),
      view_(part_, stock_.lattice()),
      work_{job_, part_, stock_} {
  const double top = std::max(blank_.box().high.z, setup.stockTop);
  job_.safeHeight = options.machining.safeHeight.value_or(setup.safeHeight + top - setup.stockTop);
  require(job_.safeHeight > top + job_.options.tolerance,
          fmt::format("the safe height must be above the top of the stock, at Z {:.6g} mm", top));
  require(stock_.lattice().cell.x * kFewestCellsInARadius <= leastRadiusOf(options.tools),
          "the job is too large: the smallest tool is too small for this stock; check the part's unit");
  if (const std::optional<Vec3> outside = milling::pointOutsideStock(work_, view_))
    refuseSmallStock(*outside, job_.options.setup);
  milling::describeGround(work_, view_);
  blank_.runEarlierPrograms(stock_, progress);
}

void StockedJob::addObstacles(const std::vector<Triangle>& obstacles) {
  append(part_, obstacles);
  view_ = stock::TopView(part_, stock_.lattice());
}

JobResult StockedJob::conclude(milling::Plan plan, const Progress& progress) const {
  if (plan.failure) refuseAt(*plan.failure, job_.options.setup);
  JobResult result;
  stock::StockModel fresh = blank_.whole(leastRadiusOf(job_.tools));
  blank_.runEarlierPrograms(fresh, progress.part(0));
  for (const ToolPath& path : plan.paths) {
    const stock::Findings findings =
        stock::replay({stock::runOf(path)}, fresh, progress.part(1.0 / countOf(plan.paths)));
    requireNone(findings.rapidsInStock, path, "make a rapid through stock");
    requireNone(findings.holderHits, path, "hit the stock with its holder or shank");
    requireNone(findings.overloads, path, "be overloaded");
    result.airMinutes += findings.airMinutes;
    result.greatestLoad = std::max(result.greatestLoad, findings.greatestLoad);
  }
  result.paths = std::move(plan.paths);
  result.warnings = std::move(plan.warnings);
  result.stockBounds = {toolpath::coordinatesOf(blank_.box().low), toolpath::coordinatesOf(blank_.box().high)};
  result.drilledHoles = plan.drilledHoles;
  result.boredHoles = plan.boredHoles;
  result.tabs = plan.tabs;
  if (meshesStock_) result.milledStock = facetsOf(fresh, job_.options.setup);
  return result;
}

MachiningResult StockedJob::runOneTool(const std::string& name,
                                       const std::function<void(milling::Pilot&, const Progress&)>& cut,
                                       const Progress& progress) {
  const milling::Rig rig(job_.tools.front(), work_);
  milling::Pilot pilot(rig, name);
  cut(pilot, progress.part(0.7));
  milling::Plan plan;
  pilot.finishInto(plan, progress.part(0.1));
  if (plan.paths.empty())
    throw FailureError(FailureCode::emptyResult, "nothing would be cut: no stock is left where this tool can reach");
  JobResult result = conclude(std::move(plan), progress.part(0.2));
  return {{}, std::move(result.paths.front()), pilot.cutCount(), std::move(result.warnings)};
}

JobOptions jobOptionsOf(const MachiningOptions& machining, const Stock& stock) {
  JobOptions options;
  options.machining = machining;
  options.tools = {machining.tool};
  options.stock = stock;
  return options;
}

void requireStockFor(const Tool& tool, const std::optional<Stock>& stock, const std::optional<double>& approach) {
  require(stock || tool.fluteLength == 0, "the flutes' length can be kept to only if the stock is given");
  require(!stock || !approach, "give either the stock or an approach");
}

MachiningResult finishInStock(const JobSetup& setup, const JobOptions& options, std::vector<Triangle> mesh,
                              const std::vector<toolpath::Pass>& passes, const Progress& progress) {
  const bool zigzags = options.machining.direction.value_or(CutDirection::zigzag) == CutDirection::zigzag;
  StockedJob stocked(setup, options, std::move(mesh), progress.part(0.1));
  milling::CutRules rules{stock::Worth::anyOver(options.machining.tolerance),
                          zigzags ? toolpath::Reversal::allowed : toolpath::Reversal::forbidden};
  // After another ball, only what that left is due.
  rules.worth.finishesSlopes = !stocked.blank().hasMetBall();
  const auto cut = [&](milling::Pilot& pilot, const Progress& own) { pilot.cut(passes, rules, own); };
  return stocked.runOneTool("finish", cut, progress.part(0.9));
}

void requireHolderClear(const ToolPath& path, const std::vector<Triangle>& part, const Progress& progress) {
  if (path.tool.holderDiameter == 0) return;
  // The holder is a flat tool, higher up.
  const verifying::ToolOnPart holder({ToolShape::flat, path.tool.holderDiameter}, part, path.tolerance);
  const Vec3 up{0, 0, path.tool.holderHeight};
  std::vector<verifying::Stroke> strokes = verifying::strokesOf(stock::runOf(path).motions, path.tolerance);
  for (verifying::Stroke& stroke : strokes) stroke = {stroke.from + up, stroke.to + up, stroke.rapid, stroke.line};
  const verifying::DeepestStroke hit = deepestStroke(holder, strokes, progress);
  if (hit.stroke < 0) return;
  refuseAt({FailureCode::checkFailed,
            "the holder would hit the part; take a longer tool, or give the stock to have such cuts left out",
            {part[hit.intrusion.triangle].face},
            toolpath::coordinatesOf(hit.intrusion.point)},
           path.setup);
}

}  // namespace scallop::machining
