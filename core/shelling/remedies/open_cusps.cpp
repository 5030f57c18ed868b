#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

bool hasCuspAt(const Vec3& p, const Wireframe& wireframe, const Tolerances& tolerances) {
  std::vector<Vec3> directions;
  for (const Edge& edge : wireframe.edges) {
    for (const int end : {0, 1}) {
      if (edge.length < tolerances.contraction ||
          distance(wireframe.nodes[edge.nodes[end]].point, p) > tolerances.contraction)
        continue;
      const Vec3 direction = end == 0 ? edge.curve->tangent(edge.first) : -edge.curve->tangent(edge.last);
      for (const Vec3& other : directions)
        if (angleBetween(direction, other) < kLeastRoundTurn) return true;
      directions.push_back(direction);
    }
  }
  return false;
}

}  // namespace

bool openCusps(const Scene& scene, int /*tries*/, Spot& spot) {
  std::vector<Vec3>& cusps = spot.kept.cusps;
  const size_t before = cusps.size();
  for (const Fault& fault : spot.faults) {
    const auto isNear = [&](const Vec3& known) {
      return distance(known, fault.point) < 2 * scene.tolerances.contraction;
    };
    if (fault.stage >= Stage::check && std::none_of(cusps.begin(), cusps.end(), isNear) &&
        hasCuspAt(fault.point, scene.attempt.mended.wireframe, scene.tolerances))
      cusps.push_back(fault.point);
  }
  return cusps.size() > before;
}

}  // namespace scallop::shelling
