#include <nlohmann/json.hpp>

#include "occt_bridge/exchange/writing/pending_file.h"
#include "occt_bridge/exchange/writing/write_path.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "plugin/cli/input.h"
#include "plugin/operations/planar_operations.h"

namespace scallop::cli {
namespace {

nlohmann::ordered_json jsonOf(const std::vector<SkeletonPoint>& points) {
  nlohmann::ordered_json list = nlohmann::ordered_json::array();
  for (const SkeletonPoint& p : points) list.push_back({{"point", p.point}, {"clearance", p.clearance}});
  return list;
}

void run(const Invocation& invocation, Report& report) {
  const bool plot = exchange::extensionOf(invocation.output) == ".svg";
  if (!plot && !exchange::namesCurves(invocation.output)) {
    exchange::refuseOutput(invocation.output, "its name must end in .svg, .step, .iges, .xbf or .brep");
  }
  exchange::requireWritable(invocation.output);
  const exchange::Part part = readInput(invocation, report);
  const SkeletonResult result = plugin::runSkeleton(part.shape, invocation.arguments, invocation.progress);
  if (plot) {
    exchange::writeText(result.svg, invocation.output);
  } else {
    exchange::writeShape(result.shape, invocation.output);
  }
  report.json = {
      {"length", result.length}, {"mountains", jsonOf(result.mountains)}, {"valleys", jsonOf(result.valleys)}};
  report.text = "wrote " + invocation.output.string() + ": " + plugin::describe(result) + "\n";
}

const Registration kSkeleton({"skeleton",
                              plugin::kSkeletonSummary,
                              "The result: a plot (.svg) or curves (.step, .iges, .brep)",
                              plugin::skeletonOptions(),
                              {"scallop skeleton outline.step -o axis.step",
                               "scallop skeleton part.step --faces @10,20,5 -o floor.svg"},
                              run});

}  // namespace
}  // namespace scallop::cli
