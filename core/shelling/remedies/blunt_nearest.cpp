#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::blunt_nearest;

bool bluntNearest(const Scene& scene, int tries, Spot& spot) {
  if (tries >= 2) return false;
  const Part& part = scene.index.part();
  const Joins& joins = scene.attempt.offset.joins;
  // The second try goes on from the first.
  Blunted& blunted = spot.kept.blunted;
  bool changed = false;
  for (const Fault& fault : spot.faults) {
    int vertex = -1, edge = -1;
    double nearestVertex = kReachShare, nearestEdge = kReachShare;  // in units of the join's reach
    for (int v = 0; v < countOf(part.vertices); ++v) {
      const double gap = distance(fault.point, part.vertices[v].point) / joins.vertices[v].reach;
      if (joins.vertices[v].mitred && gap < nearestVertex) nearestVertex = gap, vertex = v;
    }
    for (int e = 0; e < countOf(part.edges) && vertex < 0; ++e) {
      const EdgeJoin& join = joins.edges[e];
      if (!(join.open || join.flush) || join.fill == EdgeJoin::Fill::round) continue;
      const double gap =
          distance(fault.point, part.edges[e].curve->point(scene.index.path(e).nearest(fault.point))) / join.reach;
      if (gap < nearestEdge) nearestEdge = gap, edge = e;
    }
    if (vertex >= 0) changed |= blunted.vertices.insert(vertex).second;
    if (edge >= 0) changed |= blunted.edges.insert(edge).second;
  }
  return changed;
}

}  // namespace scallop::shelling
