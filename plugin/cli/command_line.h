// From argv to a plan.
#pragma once

#include "plugin/cli/plan.h"

namespace scallop::cli {

struct CommandLine {
  Plan plan;  // has no command when help or the version was asked for
  std::string help;
};

// Makes a batch's folder. Throws a FailureError.
CommandLine parseCommandLine(int argc, const char* const* argv);

}  // namespace scallop::cli
