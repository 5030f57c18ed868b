#include <Draw_Interpretor.hxx>

#include "occt_bridge/exchange/writing/write_path.h"
#include "plugin/draw/path_command.h"
#include "plugin/draw/words.h"
#include "plugin/operations/job_files.h"
#include "plugin/operations/machining_options.h"

namespace scallop::draw {
namespace {

std::string usage() { return "scgcode path file" + usageOf(plugin::gcodeOptionList()); }

void run(Draw_Interpretor& interpreter, const Words& words) {
  if (words.size() < 2) plugin::refuseArgument("usage: " + usage());
  const PlannedPath planned = pathNamed(words[0]);
  GcodeOptions options =
      plugin::gcodeOptionsOf(parseOptions(plugin::gcodeOptionList(), Words(words.begin() + 2, words.end())));
  options.title = words[0];
  if (planned.paths.size() == 1) {
    exchange::writePath(planned.paths.front(), options, words[1]);
  } else {
    for (const std::string& file : plugin::writePaths(planned.paths, options, words[1]))
      interpreter << "wrote " << file.c_str() << "\n";
  }
  for (const std::string& warning : plugin::unitWarnings(planned.arguments, options))
    interpreter << "Warning: " << warning.c_str() << "\n";
}

const Registration kGcode({"scgcode",
                           usage() + "\nWrite a tool path as G-code: .ngc or .nc." + helpOf(plugin::gcodeOptionList()),
                           run});

}  // namespace
}  // namespace scallop::draw
