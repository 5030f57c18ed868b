#include "plugin/draw/command.h"

#include <Draw_Interpretor.hxx>
#include <Draw_PluginMacro.hxx>
#include <Standard_Type.hxx>

#include "occt_bridge/support/failure_error.h"
#include "plugin/operations/failure_text.h"

namespace scallop::draw {
namespace {

std::vector<Command>& registry() {
  static std::vector<Command> commands;
  return commands;
}

class Callback : public Standard_Transient {
 public:
  explicit Callback(Command command) : command_(std::move(command)) {}

  int invoke(Draw_Interpretor& interpreter, int argc, const char** argv) {
    const auto failure = failureOf([&] { command_.run(interpreter, Words(argv + 1, argv + argc)); });
    if (!failure) return 0;
    interpreter.Reset();
    interpreter << (command_.name + ": " + plugin::describe(*failure)).c_str();
    return 1;
  }

 private:
  Command command_;
};

struct Toolkit {
  static void Factory(Draw_Interpretor& interpreter) {  // NOLINT(readability-identifier-naming): DPLUGIN calls it
    for (const Command& command : registry()) define(interpreter, command);
  }
};

}  // namespace

void define(Draw_Interpretor& interpreter, const Command& command) {
  const Handle(Callback) callback = new Callback(command);
  interpreter.Add(command.name.c_str(), command.help.c_str(), "", callback, &Callback::invoke, "Scallop");
}

Registration::Registration(Command command) { registry().push_back(std::move(command)); }

}  // namespace scallop::draw

DPLUGIN(scallop::draw::Toolkit)
