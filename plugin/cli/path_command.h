#pragma once

#include "occt_bridge/exchange/reading/read_part.h"
#include "plugin/cli/command.h"
#include "plugin/operations/path_operation.h"

namespace scallop::cli {

// Reads a part, runs the operation, and writes G-code or curves.
Command pathCommand(const plugin::PathOperation& operation, std::vector<std::string> examples);

// The steps of such a command, for one that has other outputs too.
void writePathOutput(const std::string& commandName, const ToolPath& path, const exchange::Part& part,
                     const Invocation& invocation, Report& report);
// Adds the warnings and the figures. The outcome is no failure.
void reportPath(const plugin::PathOutcome& outcome, const Invocation& invocation, Report& report);

}  // namespace scallop::cli
