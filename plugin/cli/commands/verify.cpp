#include <nlohmann/json.hpp>

#include "occt_bridge/exchange/reading/input_file.h"
#include "plugin/cli/input.h"
#include "plugin/operations/machining_options.h"
#include "plugin/operations/stock_options.h"
#include "plugin/operations/verify_operation.h"

namespace scallop::cli {
namespace {

void run(const Invocation& invocation, Report& report) {
  // A slip is refused before the long computation.
  plugin::requireMapOutput(invocation.output);
  plugin::machiningOptionsOf(invocation.arguments);
  const std::filesystem::path milled = plugin::outputOf(invocation.arguments, plugin::milledOption(), ".stl");
  const std::string program = exchange::readText(invocation.program);

  const exchange::Part part = readFaces(invocation, report);
  const VerifyResult result = plugin::runVerify(part.shape, program, invocation.arguments, !invocation.output.empty(),
                                                !milled.empty(), invocation.progress);
  report.warnings.insert(report.warnings.end(), result.warnings.begin(), result.warnings.end());
  report.json = {{"gouges", result.gouges}};
  for (const plugin::Figure& figure : plugin::figuresOf(result))
    std::visit([&](const auto& value) { report.json[figure.first] = value; }, figure.second);
  report.text = plugin::describe(result);
  plugin::concludeVerify(result, invocation.arguments, invocation.output, milled);
}

std::vector<plugin::Option> options() {
  std::vector<plugin::Option> all = plugin::verifyOptionList();
  all.push_back(plugin::milledOption());
  return all;
}

const Registration kVerify({"verify",
                            plugin::kVerifySummary,
                            "A colour map of the finish: .png",
                            options(),
                            {"scallop verify part.step finish.ngc --tool ball:6 --scallop 0.02 -o map.png",
                             "scallop verify part.step rough.nc --tool flat:1/4in --json"},
                            run,
                            plugin::Presence::optional,
                            "The G-code, which gives the tool's tip",
                            exchange::Meshes::accepted});

}  // namespace
}  // namespace scallop::cli
