#include <fmt/format.h>

#include <Draw_Interpretor.hxx>
#include <Draw_ProgressIndicator.hxx>

#include "plugin/draw/words.h"
#include "plugin/operations/gauss_operation.h"

namespace scallop::draw {
namespace {

plugin::Option pictureOption() { return {"output", plugin::OptionKind::text, "file.svg", "Also draw the map"}; }

std::vector<plugin::Option> options() {
  std::vector<plugin::Option> list = plugin::gaussOptionList();
  list.push_back(pictureOption());
  return list;
}

std::string usage() { return "scgauss shape" + usageOf(options()); }

void run(Draw_Interpretor& interpreter, const Words& words) {
  if (words.empty()) plugin::refuseArgument("usage: " + usage());
  const TopoDS_Shape shape = shapeNamed(words[0]);
  const plugin::Arguments arguments = parseOptions(options(), Words(words.begin() + 1, words.end()));
  const std::string picture = arguments.has(pictureOption()) ? arguments.text(pictureOption()) : "";
  plugin::requirePictureOutput(picture);
  const Handle(Draw_ProgressIndicator) progress = new Draw_ProgressIndicator(interpreter);
  for (const SlicingDirection& direction : plugin::runGauss(shape, arguments, picture, progress->Start()).directions) {
    interpreter.AppendElement(
        fmt::format("{:.6f} {:.4f}", fmt::join(direction.normal, " "), plugin::degreesOf(direction)).c_str());
  }
}

const Registration kGauss(
    {"scgauss",
     usage() + "\n" + plugin::kGaussSummary +
         ".\nReturns a list of {x y z degrees}, best first; it is empty if the map leaves no gap." + helpOf(options()),
     run});

}  // namespace
}  // namespace scallop::draw
