#include "plugin/draw/path_command.h"

#include <scallop/path_curves.h>

#include <DBRep.hxx>
#include <DBRep_DrawableShape.hxx>
#include <Draw.hxx>
#include <Draw_ProgressIndicator.hxx>

#include "occt_bridge/support/compound.h"
#include "occt_bridge/support/failure_error.h"
#include "plugin/draw/words.h"

namespace scallop::draw {
namespace {

TopoDS_Shape curvesOfAll(const std::vector<ToolPath>& paths) {
  std::vector<TopoDS_Shape> curves;
  curves.reserve(paths.size());
  for (const ToolPath& path : paths) curves.push_back(curvesOf(path));
  return curves.size() == 1 ? curves.front() : compoundOf(curves);
}

class DrawablePath : public DBRep_DrawableShape {
 public:
  explicit DrawablePath(PlannedPath planned)
      : DBRep_DrawableShape(curvesOfAll(planned.paths), Draw_vert, Draw_jaune, Draw_rouge, Draw_bleu,
                            DBRep::Parameters().Size, DBRep::NbIsos(), DBRep::Discretisation()),
        planned_(std::move(planned)) {}

  Handle(Draw_Drawable3D) Copy() const override { return new DrawablePath(planned_); }

  const PlannedPath& planned() const { return planned_; }

 private:
  PlannedPath planned_;
};

// Sets the variable and prints the figures, or throws the result's failure.
void publish(Draw_Interpretor& interpreter, const std::string& name, const MachiningResult& result,
             const plugin::Arguments& arguments) {
  if (result.failure) throw FailureError(*result.failure);
  setPaths(name, {{result.path}, arguments});
  for (const std::string& warning : result.warnings) interpreter << "Warning: " << warning.c_str() << "\n";
  interpreter << plugin::describe(result).c_str() << "\n";
}

}  // namespace

Command pathCommand(const plugin::PathOperation& operation) {
  const std::string name = "sc" + operation.name;
  const std::string usage = name + " result shape" + usageOf(operation.options);
  const std::string help =
      usage + "\n" + operation.summary + ". The result shows the cuts; scgcode writes it." + helpOf(operation.options);
  return {name, help, [&operation, usage](Draw_Interpretor& interpreter, const Words& words) {
            if (words.size() < 3) plugin::refuseArgument("usage: " + usage);
            const TopoDS_Shape shape = shapeNamed(words[1]);
            const plugin::Arguments arguments = parseOptions(operation.options, Words(words.begin() + 2, words.end()));
            const Handle(Draw_ProgressIndicator) progress = new Draw_ProgressIndicator(interpreter);
            publish(interpreter, words[0], operation.run(shape, arguments, progress->Start()).result, arguments);
          }};
}

void setPaths(const std::string& name, PlannedPath planned) {
  Draw::Set(name.c_str(), new DrawablePath(std::move(planned)));
}

PlannedPath pathNamed(const std::string& name) {
  const Handle(Draw_Drawable3D) drawable = Draw::GetExisting(name.c_str());
  const auto* path = dynamic_cast<const DrawablePath*>(drawable.get());
  if (path == nullptr) plugin::refuseArgument("there is no tool path '" + name + "'");
  return path->planned();
}

}  // namespace scallop::draw
