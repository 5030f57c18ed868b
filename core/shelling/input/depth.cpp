#include "core/shelling/input/depth.h"

#include "core/support/indices.h"

namespace scallop::shelling {

Depth::Depth(const PartIndex& index, const Request& request, const Tolerances& tolerances)
    : index_(index),
      request_(request),
      margin_(tolerances.contraction),
      thickest_(*std::max_element(request.thickness.begin(), request.thickness.end())) {
  const Part& part = index.part();
  std::vector<Box3> slabs, rims;
  slabs.reserve(part.faces.size());
  for (int f = 0; f < countOf(part.faces); ++f)
    slabs.push_back(request.thickness[f] > 0 ? index.tiling(f).box().grown(request.thickness[f]) : Box3());
  for (int e = 0; e < countOf(part.edges); ++e) {
    if (request.thickness[part.edges[e].faces[0]] == request.thickness[part.edges[e].faces[1]]) continue;
    for (int chord = 0; chord < index.path(e).chordCount(); ++chord)
      rims.push_back(index.path(e).chordBox(chord).grown(thickest_ + tolerances.margin));
  }
  slabs_ = BoxTree(slabs);
  rims_ = BoxTree(rims);
}

bool Depth::buries(const Vec3& centre, double radius) const { return holds(centre, radius + margin_); }

bool Depth::holds(const Vec3& centre, double radius) const {
  if (radius >= thickest_ || rims_.any(Box3::around(centre, radius), [](int) { return true; })) return false;
  return slabs_.any({centre, centre}, [&](int face) {
    const double highest = request_.thickness[face] - radius;
    return highest > 0 && !index_.feetOn(face, centre, 0, highest).empty();
  });
}

}  // namespace scallop::shelling
