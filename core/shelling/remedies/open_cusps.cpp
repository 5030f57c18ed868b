#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

bool openCusps(const Scene& scene, int /*tries*/, Spot& spot) {
  std::vector<Vec3>& cusps = spot.kept.cusps;
  const size_t before = cusps.size();
  for (const Fault& fault : spot.faults) {
    const auto isNear = [&](const Vec3& known) {
      return distance(known, fault.point) < 2 * scene.tolerances.contraction;
    };
    if (fault.stage >= Stage::check && std::none_of(cusps.begin(), cusps.end(), isNear) && scene.hasCuspAt(fault.point))
      cusps.push_back(fault.point);
  }
  return cusps.size() > before;
}

}  // namespace scallop::shelling
