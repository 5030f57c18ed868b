#include "core/shelling/sheets/infills.h"

#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

// Of the smooth edges between `face` and the infill's other faces, each as seen from its nearer end.
std::vector<SmoothBorder> bordersOf(int face, const Infill& infill, const PartIndex& index, const Request& request) {
  const Part& part = index.part();
  std::vector<SmoothBorder> borders;
  for (int e = 0; e < countOf(part.edges); ++e) {
    const PartEdge& edge = part.edges[e];
    const int other = edge.faces[edge.faces[0] == face ? 1 : 0];
    const auto isOther = [&](const Infill::Face& place) { return place.face == other; };
    if (!holds(edge.faces, face) || std::none_of(infill.faces.begin(), infill.faces.end(), isOther)) continue;
    const auto gapAt = [&](int end) { return distance(part.vertices[edge.vertices[end]].point, infill.centre); };
    const int end = gapAt(0) <= gapAt(1) ? 0 : 1;
    if (index.path(e).box().squaredDistanceTo(infill.centre) > std::pow(kMitreLimit * request.thickness[face], 2))
      continue;
    for (const SmoothBorder& border : smoothBordersOf(index, request, index.star(edge.vertices[end]), face))
      if (border.ray->edge == e && border.ray->end == end) borders.push_back(border);
  }
  return borders;
}

}  // namespace

InfillPiece pieceOf(const Infill& infill, const PartIndex& index, const Request& request) {
  InfillPiece piece{infill.centre, infill.radius, {}, infill.isNotch};
  for (const auto& [face, uv, isReversed] : infill.faces) {
    Limit& limit = piece.limits.emplace_back();
    limit.patch = face;
    limit.hint = Limit::Hint::fixed;
    limit.uv = uv;
    limit.isReversed = isReversed;
    limit.borders = bordersOf(face, infill, index, request);
  }
  return piece;
}

void prolongJoints(const InfillPiece& piece, const Part& part, Joins& joins) {
  for (const Limit& limit : piece.limits)
    for (const SmoothBorder& border : limit.borders) {
      const Star::Ray& ray = *border.ray;
      const Vec3 away = piece.centre - ray.frame.point;
      VertexJoin& join = joins.vertices[part.edges[ray.edge].vertices[ray.end]];
      join.overMitre = std::max(join.overMitre, piece.radius - dot(away, ray.direction));
    }
}

}  // namespace scallop::shelling
