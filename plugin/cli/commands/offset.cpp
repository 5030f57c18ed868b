#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "occt_bridge/document/document.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/query/measures.h"
#include "plugin/cli/face_map.h"
#include "plugin/cli/input.h"
#include "plugin/cli/solid_command.h"
#include "plugin/operations/planar_operations.h"
#include "plugin/operations/solid_choice.h"

namespace scallop::cli {
namespace {

void run(const Invocation& invocation, Report& report) {
  exchange::requireShapeOutput(invocation.output);
  const exchange::Part part = readInput(invocation, report);
  if (!plugin::isPlanarOffset(part.shape, invocation.arguments)) {
    runOnSolids(plugin::offsetOperation(), part, invocation, report);
    return;
  }
  if (invocation.arguments.has(plugin::solidChoiceOption())) plugin::refuseArgument("solid is not for a flat region");
  const PlanarOffsetResult result = plugin::runPlanarOffset(part.shape, invocation.arguments, invocation.progress);
  const document::Document region = document::documentOf(result.shape);
  document::setFileUnit(region, document::fileUnit(part.document));
  exchange::writeDocument(region, invocation.output);
  const int loops = query::count(result.shape, TopAbs_WIRE);
  report.json = {{"volume", 0},
                 {"solids", 0},
                 {"faces", query::count(result.shape, TopAbs_FACE)},
                 {"vanished_faces", std::vector<int>()},
                 {"remedies", nlohmann::ordered_json::array()},
                 {"area", result.area},
                 {"loops", loops}};
  report.text = fmt::format("wrote {}: {} {}, {:.7g} mm2\n", invocation.output.string(), loops,
                            loops == 1 ? "loop" : "loops", result.area);
}

const Registration kOffset({"offset",
                            plugin::kOffsetSummary,
                            std::string("The result: ") + exchange::kShapeExtensions,
                            withFaceMap(plugin::withSolidChoice(plugin::offsetOptions())),
                            {"scallop offset part.step -o smaller.step -d -0.2",
                             "scallop offset part.step -o stock.step -d 1.5 --face-distance -z=0",
                             "scallop offset part.step -o gasket.step -d -1 --faces +z"},
                            run});

}  // namespace
}  // namespace scallop::cli
