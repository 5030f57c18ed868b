#include "plugin/cli/path_command.h"

#include <nlohmann/json.hpp>

#include "core/support/indices.h"
#include "occt_bridge/exchange/writing/write_path.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/input.h"
#include "plugin/operations/machining_options.h"

namespace scallop::cli {
namespace {

void run(const plugin::PathOperation& operation, const Invocation& invocation, Report& report) {
  // A slip is refused before the long computation.
  exchange::requirePathOutput(invocation.output);
  plugin::machiningOptionsOf(invocation.arguments);
  plugin::gcodeOptionsOf(invocation.arguments);

  const exchange::Part part = readFaces(invocation, report);
  const plugin::PathOutcome outcome = operation.run(part.shape, invocation.arguments, invocation.progress);
  if (outcome.result.failure) throw FailureError(*outcome.result.failure);
  writePathOutput(operation.name, outcome.result.path, part, invocation, report);
  reportPath(outcome, invocation, report);
}

}  // namespace

void writePathOutput(const std::string& commandName, const ToolPath& path, const exchange::Part& part,
                     const Invocation& invocation, Report& report) {
  GcodeOptions options = plugin::gcodeOptionsOf(invocation.arguments);
  options.title = commandName + " of " + invocation.input.filename().string();
  exchange::writePath(path, options, invocation.output, commandName, part.document);
  append(report.warnings, exchange::lossesIn(part.document, invocation.output));
}

void reportPath(const plugin::PathOutcome& outcome, const Invocation& invocation, Report& report) {
  const MachiningResult& result = outcome.result;
  const PathTotals totals = totalsOf(result.path);
  report.warnings.insert(report.warnings.end(), result.warnings.begin(), result.warnings.end());
  append(report.warnings, plugin::unitWarnings(invocation.arguments, plugin::gcodeOptionsOf(invocation.arguments)));
  report.json = {{"paths", result.paths},
                 {"path_length", totals.cutLength},
                 {"retractions", totals.retractions},
                 {"feed_length", totals.feedLength},
                 {"rapid_length", totals.rapidLength},
                 {"minutes", totals.minutes}};
  for (const plugin::Figure& figure : outcome.figures) {
    std::visit([&](const auto& value) { report.json[figure.first] = value; }, figure.second);
  }
  report.text = "wrote " + invocation.output.string() + ": " + plugin::describe(result) + "\n";
}

Command pathCommand(const plugin::PathOperation& operation, std::vector<std::string> examples) {
  std::vector<plugin::Option> options = operation.options;
  for (const plugin::Option& option : plugin::gcodeOptionList()) options.push_back(option);
  return {operation.name,
          operation.summary,
          "The result: G-code (.ngc, .nc) or curves (.step, .iges, .xbf, .brep)",
          std::move(options),
          std::move(examples),
          [&operation](const Invocation& invocation, Report& report) { run(operation, invocation, report); },
          plugin::Presence::required,
          {},
          exchange::Meshes::accepted};
}

}  // namespace scallop::cli
