#include "core/machining/voronoi/offset.h"

#include "core/machining/voronoi/exact_loop.h"

namespace scallop::voronoi {

Area offsetOf(const Skeleton& skeleton, double distance) {
  Area loops;
  // Where the region is exactly twice the distance wide, rounding would leave loops without area.
  const double clearance = distance + 2 * skeleton.resolution();
  for (const Walk& walk : walksAt(skeleton.diagram(), clearance)) {
    Chain loop = exactLoop(skeleton, walk, distance, 0);
    if (!loop.empty()) loops.push_back(std::move(loop));
  }
  return loops;
}

Area grownBy(const Area& area, double distance, double tolerance) {
  if (distance <= 0) return offsetOf(Skeleton(area, tolerance), -distance);
  const Box2 box = boxOf(area);
  if (box.empty()) return {};
  // Far enough that the frame's own offset stays clear of the area's.
  const double margin = 2 * (distance + tolerance) + norm(box.size()) / 8;
  const Box2 within = box.grown(margin / 2);
  Area loops;
  for (const Chain& loop : offsetOf(Skeleton(complementOf(area, box.grown(margin)), tolerance), distance)) {
    if (within.contains(loop.front().from)) loops.push_back(reversed(loop));
  }
  return loops;
}

}  // namespace scallop::voronoi
