#include <nlohmann/json.hpp>

#include "occt_bridge/exchange/input_file.h"
#include "plugin/cli/input.h"
#include "plugin/operations/machining_options.h"
#include "plugin/operations/verify_operation.h"

namespace scallop::cli {
namespace {

void run(const Invocation& invocation, Report& report) {
  // A slip is refused before the long computation.
  plugin::requireMapOutput(invocation.output);
  plugin::machiningOptionsOf(invocation.arguments);
  const std::string program = exchange::readText(invocation.program);

  const exchange::Part part = readFaces(invocation, report);
  const VerifyResult result =
      plugin::runVerify(part.shape, program, invocation.arguments, !invocation.output.empty(), invocation.progress);
  report.warnings.insert(report.warnings.end(), result.warnings.begin(), result.warnings.end());
  report.json = {{"gouges", result.gouges},        {"depth", result.depth},
                 {"depth_line", result.depthLine}, {"cusp_max", result.highestCusp},
                 {"cusp_p99", result.cusp99},      {"due_area", result.dueArea},
                 {"uncut_area", result.uncutArea}, {"rapids_in_stock", result.rapidsInStock}};
  report.text = plugin::describe(result);
  plugin::concludeVerify(result, invocation.arguments, invocation.output);
}

const Registration kVerify({"verify",
                            plugin::kVerifySummary,
                            "A colour map of the finish: .png",
                            plugin::verifyOptionList(),
                            {"scallop verify part.step finish.ngc --tool ball:6 --scallop 0.02 -o map.png",
                             "scallop verify part.step rough.nc --tool flat:1/4in --json"},
                            run,
                            plugin::Presence::optional,
                            "The G-code, which gives the tool's tip",
                            exchange::Meshes::accepted});

}  // namespace
}  // namespace scallop::cli
