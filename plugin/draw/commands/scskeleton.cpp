#include <DBRep.hxx>
#include <Draw_ProgressIndicator.hxx>

#include "occt_bridge/exchange/writing/write_path.h"
#include "plugin/draw/words.h"
#include "plugin/operations/planar_operations.h"

namespace scallop::draw {
namespace {

std::vector<plugin::Option> options() {
  std::vector<plugin::Option> all = plugin::skeletonOptions();
  all.push_back({"svg", plugin::OptionKind::text, "FILE", "Also write a plot"});
  return all;
}

std::string usage() { return "scskeleton result shape" + usageOf(options()); }

void run(Draw_Interpretor& interpreter, const Words& words) {
  if (words.size() < 2) plugin::refuseArgument("usage: " + usage());
  const TopoDS_Shape shape = shapeNamed(words[1]);
  const plugin::Arguments arguments = parseOptions(options(), Words(words.begin() + 2, words.end()));
  const Handle(Draw_ProgressIndicator) progress = new Draw_ProgressIndicator(interpreter);
  const SkeletonResult result = plugin::runSkeleton(shape, arguments, progress->Start());
  if (const plugin::Option svg = options().back(); arguments.has(svg))
    exchange::writeText(result.svg, arguments.text(svg));
  DBRep::Set(words[0].c_str(), result.shape);
  interpreter << plugin::describe(result).c_str() << "\n";
}

const Registration kSkeleton({"scskeleton", usage() + "\n" + plugin::kSkeletonSummary + "." + helpOf(options()), run});

}  // namespace
}  // namespace scallop::draw
