// From argv to a command and its arguments.
#pragma once

#include "plugin/cli/command.h"

namespace scallop::cli {

struct CommandLine {
  const Command* command = nullptr;  // null when help or the version was asked for
  Invocation invocation;
  std::string help;
};

// Throws a FailureError with the code `invalidArgument`.
CommandLine parseCommandLine(int argc, const char* const* argv);

}  // namespace scallop::cli
