#include "core/machining/envelope/path_clearance.h"

#include "core/machining/toolpath/pass.h"
#include "core/support/indices.h"

namespace scallop {

BallEnvelope::Intrusion deepestOnPath(const BallEnvelope& envelope, const ToolPath& path, double depth,
                                      double deviation, const Progress& progress) {
  const Vec3 lift{0, 0, path.tool.diameter / 2};
  std::vector<BallEnvelope::Intrusion> byMove(path.moves.size());
  progress.forEachIndex(countOf(path.moves), [&](int m) {
    const Vec3 from = toolpath::startOf(path, m);
    toolpath::Polyline tips{from};
    toolpath::segmentOf(path.moves[m]).sample(from, deviation, tips);
    for (size_t i = 1; i < tips.size(); ++i) {
      const BallEnvelope::Intrusion found = envelope.deepest(tips[i - 1] + lift, tips[i] + lift, depth);
      if (found.depth > byMove[m].depth) byMove[m] = found;
    }
  });
  BallEnvelope::Intrusion worst;
  for (const BallEnvelope::Intrusion& found : byMove)
    if (found.depth > worst.depth) worst = found;
  return worst;
}

}  // namespace scallop
