// What one call of `scallop` is to do.
#pragma once

#include <optional>

#include "plugin/cli/command.h"

namespace scallop::cli {

struct Plan {
  const Command* command = nullptr;
  std::vector<Invocation> invocations;
  bool isBatch = false;
  bool skipFinished = false;
  int jobs = 0;                   // at once; 0 for one to each core
  int threads = 0;                // in each job; 0 to share the cores out
  std::optional<double> timeout;  // for each job, in seconds
};

}  // namespace scallop::cli
