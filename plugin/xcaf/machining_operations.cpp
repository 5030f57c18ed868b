// The operations that plan, write and check tool paths.
#include <fmt/format.h>

#include "core/support/indices.h"
#include "occt_bridge/document/curves.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/operations/contour_operation.h"
#include "plugin/operations/gauss_operation.h"
#include "plugin/operations/job_files.h"
#include "plugin/operations/job_operations.h"
#include "plugin/operations/machining_options.h"
#include "plugin/operations/pocket_operation.h"
#include "plugin/operations/probe_operation.h"
#include "plugin/operations/raster_operation.h"
#include "plugin/operations/stock_options.h"
#include "plugin/operations/verify_operation.h"
#include "plugin/xcaf/operations.h"
#include "plugin/xcaf/presentation.h"

namespace scallop::xcaf {
namespace {

using Numbers = std::vector<double>;

Numbers numbersOf(double value) { return {value}; }

Numbers numbersOf(const std::vector<int>& values) { return {values.begin(), values.end()}; }

Numbers numbersOf(const std::vector<Coordinates>& points) {
  Numbers numbers;
  for (const Coordinates& point : points) numbers.insert(numbers.end(), point.begin(), point.end());
  return numbers;
}

void addFigures(const std::vector<plugin::Figure>& figures, host::Outcome& outcome) {
  for (const plugin::Figure& figure : figures)
    outcome.figures[figure.first] = std::visit([](const auto& value) { return numbersOf(value); }, figure.second);
}

void runPath(const Job& job, const std::function<plugin::PathOutcome()>& plan, host::Outcome& outcome) {
  GcodeOptions options = plugin::gcodeOptionsOf(job.arguments);
  options.title = job.operation.name;
  plugin::PathOutcome planned;
  job.onWorkpiece([&] {
    planned = plan();
    if (planned.result.failure) throw FailureError(*planned.result.failure);
  });
  const MachiningResult& result = planned.result;
  GcodeResult gcode = gcodeOf(result.path, options);
  if (gcode.failure) throw FailureError(*gcode.failure);
  job.commit([&] { outcome.labels = {document::addToolPath(job.model.host(), result.path, job.operation.name)}; });

  const PathTotals totals = totalsOf(result.path);
  outcome.figures = {{"paths", numbersOf(result.paths)},
                     {"path_length", {totals.cutLength}},
                     {"retractions", numbersOf(totals.retractions)},
                     {"feed_length", {totals.feedLength}},
                     {"rapid_length", {totals.rapidLength}},
                     {"minutes", {totals.minutes}}};
  for (plugin::Figure& figure : planned.figures) {
    if (figure.first == "unreached_faces") figure.second = job.inModel(std::get<std::vector<int>>(figure.second));
  }
  addFigures(planned.figures, outcome);
  outcome.files["ngc"] = std::move(gcode.program);
  outcome.warnings = result.warnings;
  append(outcome.warnings, plugin::unitWarnings(job.arguments, options));
  outcome.summary = plugin::describe(result);
}

Operation pathOperation(const plugin::PathOperation& operation) {
  std::vector<plugin::Option> options = operation.options;
  for (const plugin::Option& option : plugin::gcodeOptionList()) options.push_back(option);
  return {operation.name, operation.summary, options, [&operation](const Job& job, host::Outcome& outcome) {
            const auto plan = [&] { return operation.run(job.workpiece, job.arguments, job.progress); };
            runPath(job, plan, outcome);
          }};
}

void runJob(const plugin::JobOperation& operation, const Job& job, host::Outcome& outcome) {
  GcodeOptions options = plugin::gcodeOptionsOf(job.arguments);
  options.title = operation.name;
  JobResult result;
  job.onWorkpiece([&] { result = operation.run(job.workpiece, job.arguments, /*meshStock=*/true, job.progress); });
  std::map<std::string, std::string> files{{"html", setupSheetOf(result, operation.name)},
                                           {"stl", plugin::stlOf(result.milledStock)}};
  for (plugin::JobProgram& program : plugin::programsOf(result.paths, options))
    files[program.label.empty() ? "ngc" : program.label + ".ngc"] = std::move(program.gcode);
  Objects marks = stockMarks(job.model, result.milledStock);
  job.commit([&] {
    for (const ToolPath& path : result.paths)
      outcome.labels.push_back(document::addToolPath(job.model.host(), path, path.name));
  });
  outcome.files = std::move(files);
  outcome.marks = std::move(marks);
  addFigures(plugin::figuresOf(result), outcome);
  outcome.warnings = result.warnings;
  append(outcome.warnings, plugin::unitWarnings(job.arguments, options));
  outcome.summary = plugin::describe(result);
}

Operation jobOperation(const plugin::JobOperation& operation) {
  std::vector<plugin::Option> options = operation.options;
  append(options, plugin::jobGcodeOptionList());
  return {operation.name, operation.summary, options,
          [&operation](const Job& job, host::Outcome& outcome) { runJob(operation, job, outcome); }};
}

void runProbe(const Job& job, host::Outcome& outcome) {
  ProbeResult result;
  const auto plan = [&] {
    result = plugin::runProbe(job.workpiece, job.arguments, job.progress);
    return plugin::PathOutcome{result, {{"overcut", result.overcut}}};
  };
  runPath(job, plan, outcome);
  outcome.files["csv"] = plugin::csvOf(result);
  outcome.files["svg"] = result.plot;
}

void runGauss(const Job& job, host::Outcome& outcome) {
  const std::vector<TopoDS_Face> faces = plugin::chosenFaces(job.arguments, job.workpiece);
  GaussResult result;
  job.onWorkpiece([&] {
    result = gaussMap(job.workpiece, {faces, /*picture=*/true}, job.progress);
    if (result.failure) throw FailureError(*result.failure);
  });
  outcome.warnings = result.warnings;
  outcome.files = {{"svg", result.svg}};
  if (result.directions.empty()) {
    outcome.figures = {{"min_angle_deg", {0}}};
    outcome.summary = "no gap, and so no best direction";
    return;
  }
  const SlicingDirection& best = result.directions.front();
  outcome.figures = {{"normal", {best.normal.begin(), best.normal.end()}},
                     {"min_angle_deg", {plugin::degreesOf(best)}}};
  outcome.summary = fmt::format("best normal {:.4f}, least angle {:.2f} degrees", fmt::join(best.normal, ","),
                                plugin::degreesOf(best));
  const TopoDS_Shape sliced = faces.empty() ? job.workpiece : compoundOf({faces.begin(), faces.end()});
  outcome.marks = slicingMarks(job.model, query::tightBounds(sliced), best.normal);
}

// The map is most wanted when there is a gouge, so it comes with the failure too.
void runVerify(const Job& job, host::Outcome& outcome) {
  job.onWorkpiece([&] {
    const VerifyResult result = plugin::runVerify(job.workpiece, job.arguments.text(programOption()), job.arguments,
                                                  /*drawMap=*/true, /*meshStock=*/true, job.progress);
    outcome.warnings = result.warnings;
    outcome.files = {{"png", result.map}, {"stl", plugin::stlOf(result.milledStock)}};
    outcome.figures = {{"gouges", {result.gouges ? 1.0 : 0.0}}};
    addFigures(plugin::figuresOf(result), outcome);
    outcome.summary = plugin::describe(result);
    outcome.summary.erase(outcome.summary.find_last_not_of('\n') + 1);
    plugin::concludeVerify(result, job.arguments, {});
    outcome.marks = result.gouges ? faultMarks(job.model, job.inModel({result.depthFace}), result.depthPoint)
                                  : stockMarks(job.model, result.milledStock);
  });
}

}  // namespace

const plugin::Option& programOption() {
  static const plugin::Option kProgram{"program", plugin::OptionKind::text, "PROGRAM",
                                       "The G-code, which gives the tool's tip", plugin::Presence::required};
  return kProgram;
}

Operation gaussOperation() { return {"gauss", plugin::kGaussSummary, plugin::gaussOptionList(), runGauss}; }

Operation pocketOperation() { return pathOperation(plugin::pocketOperation()); }

Operation contourOperation() { return pathOperation(plugin::contourOperation()); }

Operation rasterOperation() { return pathOperation(plugin::rasterOperation()); }

Operation millOperation() { return jobOperation(plugin::millOperation()); }

Operation drillOperation() { return jobOperation(plugin::drillOperation()); }

Operation profileOperation() { return jobOperation(plugin::profileOperation()); }

Operation probeOperation() {
  Operation operation = pathOperation(plugin::probeOperation());
  operation.run = runProbe;
  return operation;
}

Operation verifyOperation() {
  std::vector<plugin::Option> options = plugin::verifyOptionList();
  options.insert(options.begin(), programOption());
  return {"verify", plugin::kVerifySummary, options, runVerify};
}

}  // namespace scallop::xcaf
