#include "core/shelling/adjustments.h"

#include "core/support/indices.h"

namespace scallop::shelling {

void Adjustments::add(const Adjustments& other) {
  append(suspects, other.suspects);
  append(weldZones, other.weldZones);
  for (const auto& [origin, way] : other.seamings) seamings[origin] = std::max(seamings[origin], way);
  blunted.edges.insert(other.blunted.edges.begin(), other.blunted.edges.end());
  blunted.vertices.insert(other.blunted.vertices.begin(), other.blunted.vertices.end());
  blunted.ledges.insert(other.blunted.ledges.begin(), other.blunted.ledges.end());
  fairedFaces.insert(other.fairedFaces.begin(), other.fairedFaces.end());
  for (const auto& [face, share] : other.thickening) thickening[face] = std::max(thickening[face], share);
  append(beads, other.beads);
}

}  // namespace scallop::shelling
