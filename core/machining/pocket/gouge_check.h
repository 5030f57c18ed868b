// Checks a flat tool's path against the part's triangles. It shares nothing with the silhouettes and offsets.
#pragma once

#include <optional>

#include "core/geometry/triangle.h"
#include "core/machining/pocket/job.h"
#include "core/support/progress.h"

namespace scallop::pocketing {

struct Gouge {
  Vec3 tip;
  int face;
};

// The first move on which the tool, grown by the stock to leave, is in the part by more than fitting and offsetting
// explain. A move that descends counts as if it were all at its lowest.
std::optional<Gouge> firstGouge(const ToolPath& path, const std::vector<Triangle>& part, const Job& job,
                                const Progress& progress = {});

}  // namespace scallop::pocketing
