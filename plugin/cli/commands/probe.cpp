#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "occt_bridge/exchange/writing/pending_file.h"
#include "occt_bridge/exchange/writing/write_path.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/input.h"
#include "plugin/cli/path_command.h"
#include "plugin/operations/machining_options.h"
#include "plugin/operations/probe_operation.h"

namespace scallop::cli {
namespace {

void run(const Invocation& invocation, Report& report) {
  // A slip is refused before the long computation.
  const std::string extension = exchange::extensionOf(invocation.output);
  const bool writesPath = extension != ".csv" && extension != ".svg";
  writesPath ? exchange::requirePathOutput(invocation.output) : exchange::requireWritable(invocation.output);
  plugin::machiningOptionsOf(invocation.arguments);
  plugin::gcodeOptionsOf(invocation.arguments);

  const exchange::Part part = readFaces(invocation, report);
  const ProbeResult result = plugin::runProbe(part.shape, invocation.arguments, invocation.progress);
  if (result.failure) throw FailureError(*result.failure);
  if (writesPath) {
    writePathOutput("probe", result.path, part, invocation, report);
  } else {
    exchange::writeText(extension == ".csv" ? plugin::csvOf(result) : result.plot, invocation.output);
  }
  reportPath({result}, invocation, report);
  report.json["untouched"] = result.untouched;
  report.json["overcut"] = result.overcut;
  report.text += fmt::format("stretches that the ball cannot touch: {}\n", result.untouched.size());
}

Command probeCommand() {
  Command command =
      pathCommand(plugin::probeOperation(), {"scallop probe part.step -o scan.ngc --tool ball:3 --plane 0,1,0,12.5",
                                             "scallop probe part.step -o points.csv --tool ball:3 --plane 1,0,0,0"});
  command.outputHelp += ", points (.csv) or a plot (.svg)";
  command.run = run;
  return command;
}

const Registration kProbe(probeCommand());

}  // namespace
}  // namespace scallop::cli
