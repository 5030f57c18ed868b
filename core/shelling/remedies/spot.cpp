#include "core/shelling/remedies/spot.h"

#include "core/shelling/numbers/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::spot;

std::vector<int> Scene::facesBeside(const Vec3& p) const {
  const double thickest = *std::max_element(request.thickness.begin(), request.thickness.end());
  return index.facesNear(p, kRangeReserve * std::max(std::abs(index.nearest(p, kInfinity).height), thickest));
}

void assignFaults(const std::vector<Fault>& faults, double reach, std::vector<Spot>& spots) {
  for (Spot& spot : spots) spot.faults.clear();
  for (const Fault& fault : faults) {
    int nearest = countOf(spots);
    double least = reach;
    for (int s = 0; s < countOf(spots); ++s) {
      for (const Vec3& earlier : spots[s].history) {
        if (distance(earlier, fault.point) >= least) continue;
        least = distance(earlier, fault.point);
        nearest = s;
      }
    }
    if (nearest == countOf(spots)) spots.emplace_back();
    spots[nearest].faults.push_back(fault);
    spots[nearest].history.push_back(fault.point);
  }
}

}  // namespace scallop::shelling
