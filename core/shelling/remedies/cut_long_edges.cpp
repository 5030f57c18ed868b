#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::cut_long_edges;

namespace {

// Whether the edge passes a place where the wall's boundary is on it, and one where it is not.
bool isMixed(const Edge& edge, const std::vector<Vec3>& points, const Wall& wall, const std::vector<Sheet>& sheets,
             const Tolerances& tolerances) {
  std::array<int, 2> counts{};
  for (const Vec3& p : points) {
    Vec3 front;
    for (const Use& touch : edge.touches) {
      if (touch.sheet == kKeptFaces) return false;
      front += sheets[touch.sheet].project(p, sheets[touch.sheet].tiling.nearestHint(p)).normal;
    }
    const Vec3 step = unit(front) * (kProbeInWelds * tolerances.weld);
    ++counts[wall.inAnyPiece(p - step) && !wall.inAnyPiece(p + step) && wall.inFront(p + step) ? 1 : 0];
  }
  return counts[0] > 0 && counts[1] > 0;
}

}  // namespace

bool cutLongEdges(const Scene& scene, int tries, Spot& spot) {
  if (tries > 0 || !scene.attempt.wall || spot.faults.front().stage > Stage::mending) return false;
  const Wireframe& classified = scene.attempt.classified;
  const Tolerances& tolerances = scene.tolerances;
  const auto isAtFault = [&](int node) {
    return std::any_of(spot.faults.begin(), spot.faults.end(), [&](const Fault& fault) {
      return distance(fault.point, classified.nodes[node].point) < tolerances.contraction;
    });
  };
  const size_t before = spot.kept.cuts.size();
  for (const Edge& edge : classified.edges) {
    const int pieces = std::min(kMostPieces, static_cast<int>(edge.length / (kShortestPiece * tolerances.scale)));
    if (pieces < kLeastPieces || !(isAtFault(edge.nodes[0]) || isAtFault(edge.nodes[1]))) continue;
    std::vector<Vec3> points;
    for (int i = 1; i < pieces; ++i) points.push_back(edge.curve->point(lerp(edge.first, edge.last, 1.0 * i / pieces)));
    if (isMixed(edge, points, *scene.attempt.wall, scene.attempt.offset.sheets, tolerances))
      append(spot.kept.cuts, points);
  }
  return spot.kept.cuts.size() > before;
}

}  // namespace scallop::shelling
