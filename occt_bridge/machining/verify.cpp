#include <scallop/verify.h>

#include "core/machining/toolpath/setup_frame.h"
#include "core/machining/toolpath/tolerances.h"
#include "core/machining/verify/colour_map.h"
#include "core/machining/verify/rapids.h"
#include "occt_bridge/machining/job_setup.h"
#include "occt_bridge/machining/part_mesh.h"
#include "occt_bridge/support/failure_error.h"
#include "occt_bridge/support/progress_watch.h"

namespace scallop {
namespace {

using namespace verifying;

// Of the tolerance: the chords by which arcs are followed.
constexpr double kChordShare = 0.03;
constexpr double kGreatestChords = 1e7;
constexpr double kBallSlope = 70;

machining::JobSetup setUp(const TopoDS_Shape& shape, const VerifyOptions& options) {
  if (!(options.scallop >= 0 && options.scallop < kInfinity))
    throw FailureError(FailureCode::invalidArgument, "the scallop must be 0 or more");
  if (!(options.slope.value_or(0) >= 0 && options.slope.value_or(0) <= 90))
    throw FailureError(FailureCode::invalidArgument, "the slope must be from 0 to 90 degrees");
  MachiningOptions machining;
  machining.tool = options.tool;
  machining.tolerance = options.tolerance;
  machining.setup = options.setup;
  machining.floor = options.floor;
  return machining::setUpJob(shape, machining, options.tool.shape);
}

std::vector<Stroke> strokesOrThrow(const gcode::Program& program, double deviation) {
  if (program.error) throw FailureError(FailureCode::unreadableInput, *program.error);
  if (program.motions.empty())
    throw FailureError(FailureCode::unreadableInput, "the program never moves the tool to a known X, Y and Z");
  double chords = 0;
  for (const gcode::Motion& motion : program.motions) {
    chords += std::abs(motion.segment.sweep) * std::sqrt(motion.segment.radius() / (8 * deviation));
    if (chords <= kGreatestChords) continue;
    throw FailureError(FailureCode::invalidArgument,
                       "line " + std::to_string(motion.line) + ": the arcs are too long to follow at this tolerance");
  }
  return strokesOf(program.motions, deviation);
}

Expectation expectationOf(const TopoDS_Shape& shape, const VerifyOptions& options, const machining::JobSetup& job) {
  const bool ball = options.tool.shape == ToolShape::ball;
  Expectation expected;
  expected.faces = machining::numbersOfFaces(shape, options.faces);
  expected.steepest = options.slope.value_or(ball ? kBallSlope : 0) * kDegree;
  expected.floor = job.floor;
  // A flat tool starts from the box, whose top needs no cut. A ball finishes whatever was left for it.
  if (!ball) expected.stockTop = job.stockTop;
  expected.cutsThrough = !ball && job.solid && options.faces.empty();
  expected.highestCusp = options.scallop + options.tolerance;
  expected.deepestCut = (1 + toolpath::kMeshShare + kChordShare) * options.tolerance;
  return expected;
}

VerifyResult verifyOrThrow(const TopoDS_Shape& shape, const std::string& text, const VerifyOptions& options,
                           const Message_ProgressRange& progress) {
  const ProgressWatch watch(progress, "Verifying");
  const machining::JobSetup job = setUp(shape, options);
  const gcode::Program program = gcode::readProgram(text, {options.tool.diameter / 2});
  const std::vector<Stroke> strokes = strokesOrThrow(program, kChordShare * options.tolerance);
  const Expectation expected = expectationOf(shape, options, job);
  const double deviation = toolpath::kMeshShare * options.tolerance;
  const ToolOnPart part(options.tool, meshPart(job.shape, deviation, watch.part(0.3)).triangles, deviation);
  const toolpath::SetupFrame frame(options.setup);

  VerifyResult result;
  result.warnings = program.warnings;
  if (const auto& blind = program.lowestBlindRapid; blind && blind->z < job.stockTop - options.tolerance) {
    result.warnings.push_back("line " + std::to_string(blind->line) +
                              ": a rapid below the top of the stock is not checked, as its X or Y is unknown");
  }
  const auto [deepest, stroke] = deepestStroke(part, strokes, watch.part(0.2));
  if (stroke >= 0) {
    result.gouges = deepest.depth > expected.deepestCut;
    result.depth = deepest.depth;
    result.depthLine = strokes[stroke].line;
    result.depthFace = part.triangles()[deepest.triangle].face;
    result.depthPoint = toolpath::coordinatesOf(frame.pointInPart(deepest.point));
  }
  const Sweep sweep(options.tool, strokes, job.bounds.grown(options.tolerance));
  result.rapidsInStock =
      rapidsThroughStock(options.tool, strokes, sweep, job.bounds, options.tolerance, watch.part(0.1));

  const Simulation simulation{part, sweep, job.bounds, expected};
  const Finish finish = measureFinish(simulation, watch.part(options.drawMap ? 0.2 : 0.4));
  result.dueArea = finish.area;
  result.uncutArea = finish.uncutArea;
  result.highestCusp = finish.highestCusp;
  result.cusp99 = finish.cusp99;
  result.highestCuspPoint = toolpath::coordinatesOf(frame.pointInPart(finish.highestAt));
  if (options.drawMap)
    result.map =
        pngOf(colourMap(simulation, result.gouges ? std::optional(deepest.point) : std::nullopt, watch.part(0.2)));
  return result;
}

}  // namespace

VerifyResult verify(const TopoDS_Shape& shape, const std::string& program, const VerifyOptions& options,
                    const Message_ProgressRange& progress) {
  return resultOf([&] { return verifyOrThrow(shape, program, options, progress); }, FailureCode::geometryFailed,
                  "the simulation failed");
}

}  // namespace scallop
