#include "plugin/operations/path_operation.h"

#include <fmt/core.h>

namespace scallop::plugin {

std::string describe(const MachiningResult& result) {
  const PathTotals totals = totalsOf(result.path);
  return fmt::format("{} path{}, {:.1f} mm of cuts, {} retraction{}, about {:.1f} min", result.paths,
                     result.paths == 1 ? "" : "s", totals.cutLength, totals.retractions,
                     totals.retractions == 1 ? "" : "s", totals.minutes);
}

}  // namespace scallop::plugin
