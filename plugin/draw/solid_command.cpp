#include "plugin/draw/solid_command.h"

#include <BRepTest_Objects.hxx>
#include <DBRep.hxx>
#include <Draw_ProgressIndicator.hxx>

#include "occt_bridge/support/failure_error.h"
#include "plugin/draw/words.h"

namespace scallop::draw {

Command solidCommand(const plugin::SolidOperation& operation) {
  const std::string name = "sc" + operation.name;
  const std::string usage = name + " result shape" + usageOf(operation.options);
  const std::string help = usage + "\n" + operation.summary + "." + helpOf(operation.options) +
                           "\nA face is a shape's name or a selector: 3,7-9  @10,0,5.5  +z  all";
  return {name, help, [&operation, usage](Draw_Interpretor& interpreter, const Words& words) {
            if (words.size() < 3) plugin::refuseArgument("usage: " + usage);
            const TopoDS_Shape shape = shapeNamed(words[1]);
            const plugin::Arguments arguments = parseOptions(operation.options, Words(words.begin() + 2, words.end()));
            const Handle(Draw_ProgressIndicator) progress = new Draw_ProgressIndicator(interpreter);
            publish(interpreter, words[0], operation.run(shape, arguments, progress->Start()));
          }};
}

void publish(Draw_Interpretor& interpreter, const std::string& name, const SolidResult& result) {
  if (result.failure) throw FailureError(*result.failure);
  DBRep::Set(name.c_str(), result.shape);
  if (BRepTest_Objects::IsHistoryNeeded()) BRepTest_Objects::SetHistory(result.history);
  for (const std::string& warning : result.warnings) interpreter << "Warning: " << warning.c_str() << "\n";
}

}  // namespace scallop::draw
