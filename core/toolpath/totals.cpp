#include <scallop/tool_path.h>

#include "core/toolpath/pass.h"

namespace scallop {

PathTotals totalsOf(const ToolPath& path, double rapidFeed) {
  PathTotals totals;
  Vec3 at = toolpath::vecOf(path.start);
  bool hasFed = false, hasLeft = false;
  for (const Move& move : path.moves) {
    const double length = toolpath::segmentOf(move).length(at);
    at = toolpath::vecOf(move.to);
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
    totals.minutes += length / (move.kind == MoveKind::plunge ? path.feeds.plunge : path.feeds.cut);
  }
  return totals;
}

}  // namespace scallop
