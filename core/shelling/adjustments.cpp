#include "core/shelling/adjustments.h"

#include "core/support/indices.h"

namespace scallop::shelling {

bool addTo(Trims& trims, const Origin& piece, const Trim& trim) {
  std::vector<Trim>& own = trims[piece];
  const auto covers = [&](const Trim& known) {
    return known.face == trim.face && known.from <= trim.from && known.to >= trim.to;
  };
  if (std::any_of(own.begin(), own.end(), covers)) return false;
  own.push_back(trim);
  return true;
}

bool Infill::isNear(const Vec3& p) const { return distance(p, centre) < radius + influence; }

bool Adjustments::allows(const Infill& infill) const {
  return std::none_of(unfilled.begin(), unfilled.end(), [&](const Vec3& p) { return infill.isNear(p); });
}

void Adjustments::add(const Adjustments& other) {
  for (const auto& [piece, ofPiece] : other.trims)
    for (const Trim& trim : ofPiece) addTo(trims, piece, trim);
  append(infills, other.infills);
  append(unfilled, other.unfilled);
  append(creases, other.creases);
  append(suspects, other.suspects);
  append(cusps, other.cusps);
  append(slivers, other.slivers);
  collapsed.insert(other.collapsed.begin(), other.collapsed.end());
  append(inexact, other.inexact);
  append(cuts, other.cuts);
  append(badGuesses, other.badGuesses);
  append(weldZones, other.weldZones);
  for (const auto& [origin, way] : other.seamings) seamings[origin] = std::max(seamings[origin], way);
  blunted.edges.insert(other.blunted.edges.begin(), other.blunted.edges.end());
  blunted.unmet.insert(other.blunted.unmet.begin(), other.blunted.unmet.end());
  blunted.vertices.insert(other.blunted.vertices.begin(), other.blunted.vertices.end());
  blunted.ledges.insert(other.blunted.ledges.begin(), other.blunted.ledges.end());
  fairedFaces.insert(other.fairedFaces.begin(), other.fairedFaces.end());
  for (const auto& [face, share] : other.thickening) thickening[face] = std::max(thickening[face], share);
  append(beads, other.beads);
}

}  // namespace scallop::shelling
