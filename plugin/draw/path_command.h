// Tool paths in Draw. A path's variable is a shape, its cuts as curves, that remembers the whole path.
#pragma once

#include "plugin/draw/command.h"
#include "plugin/operations/path_operation.h"

namespace scallop::draw {

// "scNAME result shape -tool ...".
Command pathCommand(const plugin::PathOperation& operation);

// Sets the variable and prints the figures, or throws the result's failure.
void publish(Draw_Interpretor& interpreter, const std::string& name, const MachiningResult& result);

// Refuses a name that is not a tool path's.
ToolPath pathNamed(const std::string& name);

}  // namespace scallop::draw
