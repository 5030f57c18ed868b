#include <scallop/verify.h>

#include "core/machining/toolpath/setup_frame.h"
#include "core/machining/toolpath/tolerances.h"
#include "core/machining/verify/colour_map.h"
#include "core/support/indices.h"
#include "occt_bridge/machining/blank.h"
#include "occt_bridge/machining/job_setup.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/machining/tools.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/progress_watch.h"

namespace scallop {
namespace {

using namespace verifying;

// Of the tolerance: the chords by which arcs are followed.
constexpr double kChordShare = 0.03;
constexpr double kGreatestChords = 1e7;
constexpr double kBallSlope = 70;

machining::JobSetup setUp(const TopoDS_Shape& shape, const VerifyOptions& options, const Tool& smallest) {
  if (!(options.scallop >= 0 && options.scallop < kInfinity))
    throw FailureError(FailureCode::invalidArgument, "the scallop must be 0 or more");
  if (!(options.slope.value_or(0) >= 0 && options.slope.value_or(0) <= 90))
    throw FailureError(FailureCode::invalidArgument, "the slope must be from 0 to 90 degrees");
  MachiningOptions machining;
  machining.tool = smallest;
  machining.tolerance = options.tolerance;
  machining.setup = options.setup;
  machining.floor = options.floor;
  return machining::setUpJob(shape, machining, smallest.shape);
}

void requireFewChords(const std::vector<stock::Run>& runs, double deviation) {
  double chords = 0;
  for (const stock::Run& run : runs) {
    for (const gcode::Motion& motion : run.motions) {
      chords += std::abs(motion.segment.sweep) * std::sqrt(motion.segment.radius() / (8 * deviation));
      if (chords <= kGreatestChords) continue;
      throw FailureError(FailureCode::invalidArgument,
                         "line " + std::to_string(motion.line) + ": the arcs are too long to follow at this tolerance");
    }
  }
}

std::vector<Stroke> strokesOfTool(const Tool& tool, const std::vector<stock::Run>& runs, double deviation) {
  std::vector<Stroke> strokes;
  for (const stock::Run& run : runs)
    if (run.tool.number == tool.number) append(strokes, strokesOf(run.motions, deviation));
  return strokes;
}

bool isEndMill(const Tool& tool) { return tool.shape == ToolShape::flat || tool.shape == ToolShape::bull; }

Expectation expectationOf(const TopoDS_Shape& shape, const VerifyOptions& options, const std::vector<Tool>& tools,
                          const machining::JobSetup& job, const Box3& stock) {
  const bool hasEndMill = std::any_of(tools.begin(), tools.end(), isEndMill);
  Expectation expected;
  expected.faces = machining::numbersOfFaces(shape, options.faces);
  expected.floor = job.floor;
  // An end mill starts from the stock, whose top needs no cut. A ball finishes whatever was left for it, unless
  // the stock is given.
  const bool knowsStock = options.stock.box || !options.stock.shape.IsNull() || !options.stock.earlier.empty();
  if (hasEndMill || knowsStock) expected.stockTop = stock.high.z;
  expected.cutsThrough = hasEndMill && job.solid && options.faces.empty();
  expected.highestCusp = options.scallop + options.tolerance;
  expected.deepestCut = (1 + toolpath::kMeshShare + kChordShare) * options.tolerance;
  return expected;
}

void runOnStock(const machining::Blank& blank, const std::vector<stock::Run>& runs, const Tool& smallest,
                const VerifyOptions& options, VerifyResult& result, const Progress& progress) {
  stock::StockModel model = blank.whole(smallest.diameter / 2);
  blank.runEarlierPrograms(model, progress.part(0.3));
  stock::Findings findings = stock::replay(runs, model, progress.part(0.7));
  result.rapidsInStock = std::move(findings.rapidsInStock);
  result.overloads = std::move(findings.overloads);
  result.holderHits = std::move(findings.holderHits);
  result.greatestLoad = findings.greatestLoad;
  result.minutes = findings.minutes;
  result.airMinutes = findings.airMinutes;
  if (options.meshStock) result.milledStock = machining::facetsOf(model, options.setup);
}

VerifyResult verifyOrThrow(const TopoDS_Shape& shape, const std::string& text, const VerifyOptions& options,
                           const Message_ProgressRange& progress) {
  const ProgressWatch watch(progress, "Verifying");
  const std::vector<Tool> tools =
      machining::numberedTools(options.tools.empty() ? std::vector{options.tool} : options.tools);
  const Tool& smallest = *std::min_element(tools.begin(), tools.end(),
                                           [](const Tool& a, const Tool& b) { return a.diameter < b.diameter; });
  const machining::JobSetup job = setUp(shape, options, smallest);
  const machining::Blank blank(options.stock, options.setup, job.bounds, options.tolerance);
  const machining::ReadProgram read = machining::readWithTools(text, tools);
  const double chordError = kChordShare * options.tolerance, deviation = toolpath::kMeshShare * options.tolerance;
  requireFewChords(read.runs, chordError);
  const Expectation expected = expectationOf(shape, options, tools, job, blank.box());
  const std::vector<Triangle> mesh = meshPart(job.shape, deviation, watch.part(0.3)).triangles;
  const toolpath::SetupFrame frame(options.setup);

  VerifyResult result;
  result.warnings = read.program.warnings;
  if (const auto& blind = read.program.lowestBlindRapid; blind && blind->z < blank.box().high.z - options.tolerance) {
    result.warnings.push_back("line " + std::to_string(blind->line) +
                              ": a rapid below the top of the stock is not checked, as its X or Y is unknown");
  }
  std::vector<ToolWork> works;
  works.reserve(tools.size());
  Vec3 deepestPoint;
  for (const Tool& tool : tools) {
    const std::vector<Stroke> strokes = strokesOfTool(tool, read.runs, chordError);
    works.push_back({ToolOnPart(tool, mesh, deviation), Sweep(tool, strokes, job.bounds.grown(options.tolerance)),
                     options.slope.value_or(tool.shape == ToolShape::ball ? kBallSlope : 0) * kDegree,
                     isEndMill(tool)});
    const auto [deepest, stroke] = deepestStroke(works.back().part, strokes, watch.part(0.2 / countOf(tools)));
    if (stroke < 0 || deepest.depth <= result.depth) continue;
    result.gouges = deepest.depth > expected.deepestCut;
    result.depth = deepest.depth;
    result.depthLine = strokes[stroke].line;
    result.depthFace = mesh[deepest.triangle].face;
    deepestPoint = deepest.point;
    result.depthPoint = toolpath::coordinatesOf(frame.pointInPart(deepestPoint));
  }
  runOnStock(blank, read.runs, smallest, options, result, watch.part(0.1));

  const Simulation simulation{works, job.bounds, expected};
  const Finish finish = measureFinish(simulation, watch.part(options.drawMap ? 0.2 : 0.4));
  result.dueArea = finish.area;
  result.uncutArea = finish.uncutArea;
  result.highestCusp = finish.highestCusp;
  result.cusp99 = finish.cusp99;
  result.highestCuspPoint = toolpath::coordinatesOf(frame.pointInPart(finish.highestAt));
  if (options.drawMap)
    result.map =
        pngOf(colourMap(simulation, result.gouges ? std::optional(deepestPoint) : std::nullopt, watch.part(0.2)));
  return result;
}

}  // namespace

VerifyResult verify(const TopoDS_Shape& shape, const std::string& program, const VerifyOptions& options,
                    const Message_ProgressRange& progress) {
  return resultOf([&] { return verifyOrThrow(shape, program, options, progress); }, FailureCode::geometryFailed,
                  "the simulation failed");
}

}  // namespace scallop
