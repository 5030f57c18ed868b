// Writes what each stage of each attempt made, for people to look at: see docs/shelling-stages.md.
#pragma once

#include <filesystem>

#include "core/shelling/solver.h"

namespace scallop {

// It makes the folder, and rewrites the report after each attempt, so that a job which is stopped leaves one too.
// It throws a FailureError if it cannot write.
shelling::Observer dumpInto(const std::filesystem::path& folder, double scale);

}  // namespace scallop
