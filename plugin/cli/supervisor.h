// Runs a plan's jobs in workers, keeps their time, and prints their answers as they come.
#pragma once

#include "plugin/cli/plan.h"

namespace scallop::cli {

// Returns the worst exit status. After Ctrl-C or a like signal it stops the jobs, and then dies of that signal.
int supervise(const Plan& plan, bool asJson);

}  // namespace scallop::cli
