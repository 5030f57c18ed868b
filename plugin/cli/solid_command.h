#pragma once

#include "plugin/cli/command.h"
#include "plugin/operations/solid_operations.h"

namespace scallop::cli {

// The command that reads IN, runs the operation and writes OUT.
Command solidCommand(const plugin::SolidOperation& operation, std::vector<std::string> examples);

}  // namespace scallop::cli
