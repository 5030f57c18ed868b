#include <scallop/tool_path.h>

#include "core/machining/toolpath/pass.h"
#include "core/support/indices.h"

namespace scallop {

PathTotals totalsOf(const ToolPath& path, double rapidFeed) {
  PathTotals totals;
  bool hasFed = false, hasLeft = false;
  for (int index = 0; index < countOf(path.moves); ++index) {
    const Move& move = path.moves[index];
    const double length = toolpath::segmentOf(move).length(toolpath::startOf(path, index));
    if (move.kind == MoveKind::rapid) {
      totals.rapidLength += length;
      totals.minutes += length / rapidFeed;
      hasLeft = hasFed;
      continue;
    }
    if (hasLeft) ++totals.retractions;
    hasFed = true;
    hasLeft = false;
    totals.feedLength += length;
    if (move.kind == MoveKind::cut) totals.cutLength += length;
    totals.minutes += length / feedOf(path, index);
  }
  return totals;
}

}  // namespace scallop
