#include "core/shelling/remedies/remedies.h"

namespace scallop::shelling {

bool loosenEdges(const Scene& /*scene*/, int tries, Spot& spot) {
  if (tries > 0 || spot.reached != Stage::file) return false;
  for (const Fault& fault : spot.faults) spot.kept.inexact.push_back(fault.point);
  return true;
}

}  // namespace scallop::shelling
