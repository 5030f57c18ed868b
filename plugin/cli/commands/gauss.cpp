#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "occt_bridge/support/failure_error.h"
#include "plugin/cli/input.h"
#include "plugin/operations/gauss_operation.h"
#include "plugin/operations/machining_options.h"

namespace scallop::cli {
namespace {

GaussResult mapOf(Invocation invocation, exchange::Healing healing, Report& report) {
  invocation.reading.healing = healing;
  const exchange::Part part = readFaces(invocation, report);
  return plugin::runGauss(part.shape, invocation.arguments, invocation.output, invocation.progress);
}

// Making solids is slow and changes no normal. It is needed only where the user or a failure names faces.
GaussResult mapOf(const Invocation& invocation, Report& report) {
  if (!invocation.arguments.has(plugin::sharedOptions().faces)) {
    try {
      return mapOf(invocation, exchange::Healing::unsewn, report);
    } catch (const FailureError& error) {
      if (error.failure().faces.empty()) throw;
    }
  }
  return mapOf(invocation, invocation.reading.healing, report);
}

void run(const Invocation& invocation, Report& report) {
  plugin::requirePictureOutput(invocation.output);
  const GaussResult result = mapOf(invocation, report);
  report.warnings.insert(report.warnings.end(), result.warnings.begin(), result.warnings.end());

  report.json = {{"normal", nullptr}, {"min_angle_deg", 0}, {"alternatives", nlohmann::ordered_json::array()}};
  if (result.directions.empty()) report.text = "no gap, and so no best direction\n";
  for (const SlicingDirection& direction : result.directions) {
    const bool isBest = &direction == &result.directions.front();
    const nlohmann::ordered_json entry = {{"normal", direction.normal},
                                          {"min_angle_deg", plugin::degreesOf(direction)}};
    if (isBest) {
      report.json.update(entry);
    } else {
      report.json["alternatives"].push_back(entry);
    }
    report.text += fmt::format("{:<12} {:.5f}  least angle {:.2f} degrees\n", isBest ? "best" : "alternative",
                               fmt::join(direction.normal, ","), plugin::degreesOf(direction));
  }
  if (!invocation.output.empty()) report.text += "wrote " + invocation.output.string() + "\n";
}

const Registration kGauss({"gauss",
                           plugin::kGaussSummary,
                           "A picture of the Gauss map: .svg",
                           plugin::gaussOptionList(),
                           {"scallop gauss part.step --faces 3,7-9 -o map.svg"},
                           run,
                           plugin::Presence::optional});

}  // namespace
}  // namespace scallop::cli
