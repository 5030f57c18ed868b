#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::trim_mitres;

namespace {

// A face may trim a mitre only where the mitre's edge or vertex is behind it. It then takes nothing that is within the
// thickness of the part.
class Trimmer {
 public:
  Trimmer(const Scene& scene, const Wall& wall, Trims& trims)
      : scene_(scene),
        index_(scene.index),
        part_(scene.index.part()),
        offset_(scene.attempt.offset),
        wall_(wall),
        trims_(trims) {}

  bool trim(const Exposure& exposure) {
    const int edge = exposure.piece - countOf(part_.faces), corner = edge - countOf(offset_.edgePieces);
    if (edge < 0 || corner >= countOf(offset_.vertexPieces)) return false;
    if (corner >= 0) {
      const int vertex = offset_.vertexPieces[corner].vertex;
      return findFace(exposure, part_.vertices[vertex].point) && trimCorner(vertex);
    }
    const EdgePiece& piece = offset_.edgePieces[edge];
    const double s = piece.path.nearest(exposure.inside);
    return findFace(exposure, piece.path.curve()->point(s)) && trimEdge(piece, s);
  }

 private:
  // The one whose offset bounds the wall at the foot of the bare side.
  bool findFace(const Exposure& exposure, const Vec3& base) {
    const Tolerances& tolerances = scene_.tolerances;
    const Vec3 aside = unit(across(exposure.outside - exposure.inside, unit(exposure.inside - base)));
    Vec3 outside = exposure.outside + aside * tolerances.contraction;
    Vec3 inside = outside + unit(base - exposure.inside) * (distance(base, outside) - tolerances.scale / 2);
    if (wall_.inAnyPiece(outside) || !wall_.inAnyPiece(inside)) return false;
    while (distance(inside, outside) > tolerances.weld) {
      const Vec3 middle = (inside + outside) / 2;
      (wall_.inAnyPiece(middle) ? inside : outside) = middle;
    }
    for (const int patch : wall_.patchesOf(wall_.pieceAt(inside))) {
      if (patch >= countOf(part_.faces) || !isOnPatch(inside, patch, 2 * tolerances.weld, offset_, tolerances))
        continue;
      const Sheet& sheet = offset_.sheets[offset_.patches[patch].sheet];
      face_ = {patch, sheet.project(inside, sheet.tiling.nearestHint(inside)).uv};
      exposed_ = exposure.inside;
      if (heightOf(exposed_) > 0) return true;
    }
    return false;
  }

  // Above the face's offset.
  double heightOf(const Vec3& p) const { return offset_.patches[face_.face].height(p, face_.uv); }

  bool mayTrimAt(const Vec3& base, double thickness, double slack) const {
    return heightOf(base) < -thickness + slack + scene_.tolerances.weld;
  }

  bool trimCorner(int vertex) {
    const VertexJoin& join = offset_.joins.vertices[vertex];
    const Vec3& point = part_.vertices[vertex].point;
    const Star& star = index_.star(vertex);
    if (join.round || !mayTrimAt(point, join.thickness, star.slack)) return false;
    Trim trim{face_.face, face_.uv, -kInfinity, kInfinity, {exposed_}};
    for (const Star::Corner& corner : star.corners) trim.cutOff.push_back(point + corner.front * join.reach);
    trim.cutOff.push_back(point + star.front * join.reach);
    return addTo(trims_, {Origin::Kind::vertex, vertex}, trim);
  }

  bool trimEdge(const EdgePiece& piece, double s) {
    const std::array<int, 2>& faces = part_.edges[piece.edge].faces;
    if (offset_.joins.edges[piece.edge].fill != EdgeJoin::Fill::mitre || piece.sector != EdgePiece::Sector::gap ||
        holds(faces, face_.face) || scene_.request.thickness[faces[0]] != scene_.request.thickness[faces[1]])
      return false;
    Trim trim{face_.face, face_.uv, s, s, {exposed_}};
    return extend(piece, -1, trim) && extend(piece, 1, trim) && addTo(trims_, {Origin::Kind::edge, piece.edge}, trim);
  }

  // Along the edge, until the face cuts no more. False if it would cut too deep, or chamfer the edge far from the spot.
  bool extend(const EdgePiece& piece, int way, Trim& trim) const {
    const PartEdge& edge = part_.edges[piece.edge];
    const double thickness = scene_.request.thickness[edge.faces[0]],
                 end = way < 0 ? piece.path.first() : piece.path.last();
    const double stride = kStride * thickness * (piece.path.last() - piece.path.first()) / piece.path.length();
    double& s = way < 0 ? trim.from : trim.to;
    for (double step = stride; (end - s) * way > 0; step *= kStrideGrowth) {
      s = way * std::min(way * s + step, way * end);
      const EdgeFrame frame = index_.frameAt(piece.edge, s);
      if (s >= edge.first && s <= edge.last && !mayTrimAt(frame.point, thickness, index_.slack(piece.edge)))
        return false;
      const Vec3 mitre = frame.point + frame.mitre({thickness, thickness});
      const Vec3 far = frame.point + unit(mitre - frame.point) * offset_.joins.edges[piece.edge].reachAt(s);
      append(trim.cutOff, {far, frame.point + frame.front[0] * thickness, frame.point + frame.front[1] * thickness});
      if (heightOf(far) < 0) return true;
      const Patch& patch = offset_.patches[face_.face];
      const Vec3 normal = patch.surface->project(frame.point, face_.uv).normal * patch.sense;
      const bool isTangent =
          std::min(angleBetween(normal, frame.front[0]), angleBetween(normal, frame.front[1])) < kLeastRoundTurn;
      if (distance(mitre, exposed_) > kMitreLimit * thickness && !(isTangent && patch.surface->analytic()))
        return heightOf(mitre) < 0;
    }
    s = way * kInfinity;
    return true;
  }

  const Scene& scene_;
  const PartIndex& index_;
  const Part& part_;
  const InitialOffset& offset_;
  const Wall& wall_;
  Trims& trims_;
  FacePlace face_{};
  Vec3 exposed_;
};

}  // namespace

bool trimMitres(const Scene& scene, int tries, Spot& spot) {
  if (tries >= kMostTries || !scene.attempt.wall) return false;
  Trimmer trimmer(scene, *scene.attempt.wall, spot.kept.trims);
  bool changed = false;
  for (const std::vector<Exposure>& exposures : spot.exposures) {
    const size_t stride = exposures.size() / kSamplesOfGap + 1;
    for (size_t i = 0; i < exposures.size(); i += stride) changed |= trimmer.trim(exposures[i]);
  }
  return changed;
}

}  // namespace scallop::shelling
