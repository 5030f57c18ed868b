#include "plugin/draw/path_command.h"

#include <scallop/path_curves.h>

#include <DBRep.hxx>
#include <DBRep_DrawableShape.hxx>
#include <Draw.hxx>
#include <Draw_ProgressIndicator.hxx>

#include "occt_bridge/support/failure_error.h"
#include "plugin/draw/words.h"

namespace scallop::draw {
namespace {

class DrawablePath : public DBRep_DrawableShape {
 public:
  explicit DrawablePath(PlannedPath planned)
      : DBRep_DrawableShape(curvesOf(planned.path), Draw_vert, Draw_jaune, Draw_rouge, Draw_bleu,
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
  Draw::Set(name.c_str(), new DrawablePath({result.path, arguments}));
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

PlannedPath pathNamed(const std::string& name) {
  const Handle(Draw_Drawable3D) drawable = Draw::GetExisting(name.c_str());
  const auto* path = dynamic_cast<const DrawablePath*>(drawable.get());
  if (path == nullptr) plugin::refuseArgument("there is no tool path '" + name + "'");
  return path->planned();
}

}  // namespace scallop::draw
