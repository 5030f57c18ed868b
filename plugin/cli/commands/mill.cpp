// The commands that plan a job of several tools: mill, drill and profile.
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "core/support/indices.h"
#include "occt_bridge/exchange/writing/write_path.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "plugin/cli/input.h"
#include "plugin/operations/job_files.h"
#include "plugin/operations/job_operations.h"
#include "plugin/operations/machining_options.h"
#include "plugin/operations/stock_options.h"

namespace scallop::cli {
namespace {

using Json = nlohmann::ordered_json;

void addLists(const JobResult& result, Json& json) {
  json["operations"] = Json::array();
  for (const ToolPath& path : result.paths) {
    json["operations"].push_back({{"name", path.name},
                                  {"tool", nameOf(path.tool)},
                                  {"number", path.tool.number},
                                  {"minutes", totalsOf(path).minutes}});
  }
  json["leftovers"] = Json::array();
  for (const Leftover& leftover : result.leftovers) {
    json["leftovers"].push_back({{"point", leftover.point},
                                 {"area", leftover.area},
                                 {"thickness", leftover.thickness},
                                 {"faces", leftover.faces},
                                 {"tool", leftover.tool ? Json(nameOf(*leftover.tool)) : Json()},
                                 {"longer", leftover.toolWasHeldOff}});
  }
}

void run(const plugin::JobOperation& operation, const Invocation& invocation, Report& report) {
  // A slip is refused before the long computation.
  const plugin::Arguments& arguments = invocation.arguments;
  exchange::requirePathOutput(invocation.output);
  plugin::machiningOptionsOf(arguments);
  GcodeOptions options = plugin::gcodeOptionsOf(arguments);
  options.title = operation.name + " of " + invocation.input.filename().string();
  const std::filesystem::path sheet = plugin::outputOf(arguments, plugin::sheetOption(), ".html");
  const std::filesystem::path milled = plugin::outputOf(arguments, plugin::milledOption(), ".stl");

  const exchange::Part part = readFaces(invocation, report);
  const JobResult result = operation.run(part.shape, arguments, !milled.empty(), invocation.progress);
  plugin::FileSet others;
  if (!sheet.empty()) others.add(sheet, setupSheetOf(result, options.title));
  others.add(milled, plugin::stlOf(result.milledStock));
  const std::vector<std::string> files =
      plugin::writePaths(result.paths, options, invocation.output, std::move(others), part.document);

  append(report.warnings, exchange::lossesIn(part.document, invocation.output));
  append(report.warnings, result.warnings);
  append(report.warnings, plugin::unitWarnings(arguments, options));
  report.json = {{"files", files}};
  for (const plugin::Figure& figure : plugin::figuresOf(result))
    std::visit([&](const auto& value) { report.json[figure.first] = value; }, figure.second);
  addLists(result, report.json);
  report.text = fmt::format("wrote {}: {}\n", fmt::join(files, ", "), plugin::describe(result));
}

Command jobCommand(const plugin::JobOperation& operation, std::vector<std::string> examples) {
  std::vector<plugin::Option> options = operation.options;
  append(options, plugin::jobGcodeOptionList());
  options.insert(options.end(), {plugin::sheetOption(), plugin::milledOption()});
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

const Registration kMill(jobCommand(
    plugin::millOperation(),
    {"scallop mill part.step -o part.ngc --tool flat:10 --tool flat:4 --tool ball:6 --sheet part.html",
     "scallop mill part.step -o part.nc --tool flat:6,holder=25@30 --stock -15,-15,0,135,95,6 --tabs 4 --post grbl"}));

const Registration kDrill(jobCommand(
    plugin::drillOperation(), {"scallop drill part.step -o holes.ngc --tool drill:5 --tool drill:6.8 --tool flat:4"}));

const Registration kProfile(
    jobCommand(plugin::profileOperation(),
               {"scallop profile part.step -o outline.ngc --tool flat:6 --stock -15,-15,0,135,95,6 --tabs 4"}));

}  // namespace
}  // namespace scallop::cli
