#include "core/shelling/remedies/report.h"

#include "core/support/indices.h"

namespace scallop::shelling {

std::vector<Remedy> remediesOf(const std::vector<Spot>& spots, const Part& part, const Request& request, double scale) {
  std::vector<Remedy> remedies;
  const auto thickestOf = [&](const std::vector<int>& faces) {
    double thickest = 0;
    for (const int face : faces) thickest = std::max(thickest, request.thickness[face]);
    return thickest;
  };
  const auto add = [&](RemedyKind kind, std::vector<int> faces, const Vec3& p, std::optional<double> size = {}) {
    sortUnique(faces);
    remedies.push_back({kind, faces, {p.x, p.y, p.z}, size.value_or(thickestOf(faces))});
  };
  Adjustments all;
  for (const Spot& spot : spots) {
    Adjustments own = spot.kept;
    own.add(spot.onTrial);
    for (const int face : own.fairedFaces)
      if (all.fairedFaces.count(face) == 0)
        add(RemedyKind::fairedRipples, {face}, spot.history.front(), kHighestRipple * scale);
    std::vector<int> faces;
    for (const auto& entry : own.thickening) faces.push_back(entry.first);
    if (!faces.empty())
      add(RemedyKind::thickerFaces, faces, spot.history.front(), own.thickening.begin()->second * thickestOf(faces));
    all.add(own);
  }
  for (const int v : all.blunted.vertices) {
    std::vector<int> faces;
    for (const PartEdge& edge : part.edges)
      if (holds(edge.vertices, v)) faces.insert(faces.end(), edge.faces.begin(), edge.faces.end());
    add(RemedyKind::squaredCorner, faces, part.vertices[v].point);
  }
  for (const int e : all.blunted.edges) {
    const PartEdge& edge = part.edges[e];
    add(RemedyKind::roundedEdge, {edge.faces[0], edge.faces[1]}, edge.curve->point((edge.first + edge.last) / 2));
  }
  for (const Bead& bead : all.beads) add(RemedyKind::bead, {bead.face}, bead.spot, bead.radius);
  return remedies;
}

}  // namespace scallop::shelling
