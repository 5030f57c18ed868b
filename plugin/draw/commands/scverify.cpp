#include <Draw.hxx>
#include <Draw_ProgressIndicator.hxx>

#include "occt_bridge/exchange/reading/input_file.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/draw/path_command.h"
#include "plugin/draw/words.h"
#include "plugin/operations/machining_options.h"
#include "plugin/operations/stock_options.h"
#include "plugin/operations/verify_operation.h"

namespace scallop::draw {
namespace {

std::vector<plugin::Option> options() {
  std::vector<plugin::Option> all = plugin::verifyOptionList();
  all.push_back(plugin::milledOption());
  all.push_back({"map", plugin::OptionKind::text, "FILE", "Write a colour map of the finish: .png"});
  return all;
}

std::string usage() { return "scverify shape program" + usageOf(options()); }

std::string programNamed(const std::string& name) {
  if (Draw::GetExisting(name.c_str()).IsNull()) return exchange::readText(name);
  const GcodeResult written = gcodeOfPaths(pathNamed(name).paths);
  if (written.failure) throw FailureError(*written.failure);
  return written.program;
}

void run(Draw_Interpretor& interpreter, const Words& words) {
  if (words.size() < 2) plugin::refuseArgument("usage: " + usage());
  const TopoDS_Shape shape = shapeNamed(words[0]);
  const std::vector<plugin::Option> all = options();
  const plugin::Arguments arguments = parseOptions(all, Words(words.begin() + 2, words.end()));
  const std::string map = arguments.has(all.back()) ? arguments.text(all.back()) : "";
  plugin::requireMapOutput(map);
  const std::filesystem::path milled = plugin::outputOf(arguments, plugin::milledOption(), ".stl");
  const Handle(Draw_ProgressIndicator) progress = new Draw_ProgressIndicator(interpreter);
  const VerifyResult result =
      plugin::runVerify(shape, programNamed(words[1]), arguments, !map.empty(), !milled.empty(), progress->Start());
  plugin::concludeVerify(result, arguments, map, milled);
  for (const std::string& warning : result.warnings) interpreter << "Warning: " << warning.c_str() << "\n";
  interpreter << plugin::describe(result).c_str();
}

const Registration kVerify({"scverify",
                            usage() + "\n" + plugin::kVerifySummary +
                                ". The program is a tool path or a file. A gouge is an error." + helpOf(options()),
                            run});

}  // namespace
}  // namespace scallop::draw
