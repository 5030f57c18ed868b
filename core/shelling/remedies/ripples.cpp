#include "core/shelling/remedies/ripples.h"

#include "core/shelling/remedies/fairing.h"

namespace scallop::shelling {

const SurfacePtr& Ripples::smoothSurfaceOf(int f) {
  const auto [entry, isNew] = known_.try_emplace(f);
  const PartFace& face = part_.faces[f];
  if (isNew && !face.surface->analytic() && request_.thickness[f] > 0) {
    const double distance = request_.thickness[f] * (request_.outward ? face.sense : -face.sense);
    entry->second = faired(face.chart.surface, Region(face.chart.outlines), distance, tolerance_);
  }
  return entry->second;
}

Part Ripples::partWith(const std::set<int>& fairedFaces) {
  Part part = part_;
  for (const int face : fairedFaces) part.faces[face].surface = smoothSurfaceOf(face);
  return part;
}

}  // namespace scallop::shelling
