// The commands that plan a job of several tools: scmill, scdrill and scprofile.
#include <Draw_ProgressIndicator.hxx>

#include "plugin/draw/path_command.h"
#include "plugin/draw/words.h"
#include "plugin/operations/job_files.h"
#include "plugin/operations/job_operations.h"
#include "plugin/operations/stock_options.h"

namespace scallop::draw {
namespace {

Command jobCommand(const plugin::JobOperation& operation) {
  std::vector<plugin::Option> options = operation.options;
  options.insert(options.end(), {plugin::sheetOption(), plugin::milledOption()});
  const std::string name = "sc" + operation.name, usage = name + " result shape" + usageOf(options);
  const auto run = [&operation, options, usage](Draw_Interpretor& interpreter, const Words& words) {
    if (words.size() < 3) plugin::refuseArgument("usage: " + usage);
    const TopoDS_Shape shape = shapeNamed(words[1]);
    const plugin::Arguments arguments = parseOptions(options, Words(words.begin() + 2, words.end()));
    const std::filesystem::path sheet = plugin::outputOf(arguments, plugin::sheetOption(), ".html");
    const std::filesystem::path milled = plugin::outputOf(arguments, plugin::milledOption(), ".stl");
    const Handle(Draw_ProgressIndicator) progress = new Draw_ProgressIndicator(interpreter);
    const JobResult result = operation.run(shape, arguments, !milled.empty(), progress->Start());
    plugin::FileSet files;
    if (!sheet.empty()) files.add(sheet, setupSheetOf(result, operation.name + " of " + words[1]));
    files.add(milled, plugin::stlOf(result.milledStock));
    files.write();
    setPaths(words[0], {result.paths, arguments});
    for (const std::string& warning : result.warnings) interpreter << "Warning: " << warning.c_str() << "\n";
    interpreter << plugin::describe(result).c_str() << "\n";
  };
  return {name, usage + "\n" + operation.summary + ". The result shows the cuts; scgcode writes it." + helpOf(options),
          run};
}

const Registration kMill(jobCommand(plugin::millOperation()));
const Registration kDrill(jobCommand(plugin::drillOperation()));
const Registration kProfile(jobCommand(plugin::profileOperation()));

}  // namespace
}  // namespace scallop::draw
