#pragma once

#include "plugin/draw/command.h"
#include "plugin/operations/solid_operations.h"

namespace scallop::draw {

// The command "sc<operation> result shape options".
Command solidCommand(const plugin::SolidOperation& operation);

// Stores the shape under `name` and the history for `savehistory`, and returns the warnings to Tcl. Throws a failure.
void publish(Draw_Interpretor& interpreter, const std::string& name, const SolidResult& result);

}  // namespace scallop::draw
