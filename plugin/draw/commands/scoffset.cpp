#include <DBRep.hxx>
#include <Draw_ProgressIndicator.hxx>

#include "plugin/draw/solid_command.h"
#include "plugin/draw/words.h"
#include "plugin/operations/planar_operations.h"

namespace scallop::draw {
namespace {

std::string usage() { return "scoffset result shape" + usageOf(plugin::offsetOptions()); }

void run(Draw_Interpretor& interpreter, const Words& words) {
  if (words.size() < 3) plugin::refuseArgument("usage: " + usage());
  const TopoDS_Shape shape = shapeNamed(words[1]);
  const plugin::Arguments arguments = parseOptions(plugin::offsetOptions(), Words(words.begin() + 2, words.end()));
  const Handle(Draw_ProgressIndicator) progress = new Draw_ProgressIndicator(interpreter);
  if (plugin::isPlanarOffset(shape, arguments)) {
    DBRep::Set(words[0].c_str(), plugin::runPlanarOffset(shape, arguments, progress->Start()).shape);
  } else {
    publish(interpreter, words[0], plugin::offsetOperation().run(shape, arguments, progress->Start()));
  }
}

const Registration kOffset({"scoffset",
                            usage() + "\n" + plugin::kOffsetSummary + "." + helpOf(plugin::offsetOptions()) +
                                "\nA face is a shape's name or a selector: 3,7-9  @10,0,5.5  +z  all",
                            run});

}  // namespace
}  // namespace scallop::draw
