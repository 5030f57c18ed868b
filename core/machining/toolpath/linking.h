// Joining passes, in their order, into one tool path.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "core/machining/toolpath/pass.h"
#include "core/support/progress.h"

namespace scallop::toolpath {

struct LinkRules {
  double safeHeight = 0;
  // No stock is expected above this. A rapid comes down no further, and the rest is a plunge.
  double stockTop = 0;
  // The user may vouch for less stock: a rapid then comes down to this far above the start of a pass.
  double approach = kInfinity;
  // A safe way at feed from one tip position to the other, or none. It is called on several threads at once. Without
  // it, every link is a retraction.
  std::function<std::optional<Pass>(const Vec3& from, const Vec3& to)> stayDown = {};
};

// A link stays down if it can, and if that is quicker than a retraction. The tool must be free to rise straight up
// from the ends of every pass.
ToolPath linked(const std::vector<Pass>& passes, const MachiningOptions& options, const LinkRules& rules,
                const Progress& progress = {});

}  // namespace scallop::toolpath
