// The options that every command has: how files are read, and how jobs are run.
#pragma once

#include "plugin/cli/plan.h"

namespace scallop::cli {

std::vector<plugin::Option> runOptionsOf(const Command& command);

// Completes a plan that has its command and its files. Throws a FailureError.
void applyRunOptions(const plugin::Arguments& arguments, Plan& plan);

}  // namespace scallop::cli
