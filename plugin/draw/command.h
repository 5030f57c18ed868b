// A Draw command of TKScallop. Each is one file in commands/ that holds a Registration.
#pragma once

#include <functional>
#include <string>
#include <vector>

class Draw_Interpretor;

namespace scallop::draw {

// A command's arguments, without its name.
using Words = std::vector<std::string>;

struct Command {
  std::string name;
  std::string help;
  // What it throws becomes a Tcl error.
  std::function<void(Draw_Interpretor&, const Words&)> run;
};

// Replaces any command of that name.
void define(Draw_Interpretor& interpreter, const Command& command);

// The command is defined when the toolkit is loaded.
struct Registration {
  explicit Registration(Command command);
};

}  // namespace scallop::draw
