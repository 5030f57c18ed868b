// One command on one file, in this process.
#pragma once

#include <Message_ProgressIndicator.hxx>

#include "plugin/cli/command.h"
#include "plugin/cli/outcome.h"

namespace scallop::cli {

// With 0 threads it uses every core. `indicator` may be null.
Outcome runJob(const Command& command, Invocation invocation, int threads,
               const Handle(Message_ProgressIndicator) & indicator);

}  // namespace scallop::cli
