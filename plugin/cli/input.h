#pragma once

#include "occt_bridge/exchange/reading/read_part.h"
#include "plugin/cli/command.h"

namespace scallop::cli {

// Reads IN as the invocation asks, and starts the report's warnings with those of the file.
exchange::Part readInput(const Invocation& invocation, Report& report);

// The same, for a command that has no use for a wireframe.
exchange::Part readFaces(const Invocation& invocation, Report& report);

}  // namespace scallop::cli
