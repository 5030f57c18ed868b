#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

struct Cure {
  enum class Kind : std::uint8_t { squareVertex, roundEdge, ledgeOnSide0, ledgeOnSide1 };
  Kind kind;
  int index;

  bool isLedge() const { return kind >= Kind::ledgeOnSide0; }
  bool operator<(const Cure& other) const { return std::tie(kind, index) < std::tie(other.kind, other.index); }
};

class CureFinder {
 public:
  explicit CureFinder(const Scene& scene)
      : index_(scene.index),
        part_(scene.index.part()),
        offset_(scene.attempt.offset),
        tolerances_(scene.tolerances),
        blunted_(scene.adjustments.blunted) {}

  // What most of the samples near one gap ask for. If that is a ledge, every other ledge too, as they change nothing.
  std::vector<Cure> curesOf(const std::vector<Exposure>& exposures) const {
    std::map<Cure, int> votes;
    for (const Exposure& exposure : exposures)
      if (const std::optional<Cure> cure = cureOf(exposure.piece, exposure.inside)) ++votes[*cure];
    const auto most =
        std::max_element(votes.begin(), votes.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
    std::vector<Cure> cures;
    for (auto vote = votes.begin(); vote != votes.end(); ++vote)
      if (vote == most || (vote->first.isLedge() && most->first.isLedge())) cures.push_back(vote->first);
    return cures;
  }

 private:
  std::optional<Cure> cureOf(int piece, const Vec3& p) const {
    const int faceCount = countOf(part_.faces), corner = piece - faceCount - countOf(offset_.edgePieces);
    if (piece < faceCount) return forSlab(piece, p);
    if (corner < 0) return forEdgePiece(offset_.edgePieces[piece - faceCount], p);
    return corner < countOf(offset_.vertexPieces) ? squaring(offset_.vertexPieces[corner].vertex) : std::nullopt;
  }

  std::optional<Cure> squaring(int vertex) const {
    if (blunted_.vertices.count(vertex) > 0) return std::nullopt;
    return Cure{Cure::Kind::squareVertex, vertex};
  }

  std::optional<Cure> rounding(int edge) const {
    if (blunted_.edges.count(edge) > 0) return std::nullopt;
    return Cure{Cure::Kind::roundEdge, edge};
  }

  std::optional<Cure> forSlab(int face, const Vec3& p) const {
    int nearest = -1;
    double least = kInfinity, height = 0;
    for (int e = 0; e < countOf(part_.edges); ++e) {
      if (!holds(part_.edges[e].faces, face)) continue;
      const EdgeFrame frame = index_.frameAt(e, index_.path(e).nearest(p));
      const Vec3& front = frame.front[part_.edges[e].faces[0] == face ? 0 : 1];
      const double gap = norm(across(p - frame.point, front));
      if (gap < least) least = gap, nearest = e, height = dot(p - frame.point, front);
    }
    const EdgeJoin& join = offset_.joins.edges[nearest];
    if (join.hasSideFace(part_.edges[nearest].faces[0] == face ? 0 : 1) || least > tolerances_.sideStep)
      return std::nullopt;
    // Between tangent faces, a low step at the top is only the gap in the input.
    if (join.shared && height > join.reach / kReachReserve - tolerances_.sideStep) return std::nullopt;
    if (join.open || join.flush) return join.side ? std::nullopt : rounding(nearest);
    return Cure{part_.edges[nearest].faces[0] == face ? Cure::Kind::ledgeOnSide0 : Cure::Kind::ledgeOnSide1, nearest};
  }

  std::optional<Cure> forEdgePiece(const EdgePiece& piece, const Vec3& p) const {
    const PartEdge& edge = part_.edges[piece.edge];
    const EdgeJoin& join = offset_.joins.edges[piece.edge];
    const double s = piece.path.nearest(p);
    if (!join.open || piece.sector == EdgePiece::Sector::seam) return std::nullopt;
    if (s <= edge.first || s >= edge.last)
      if (const std::optional<Cure> cure = squaring(edge.vertices[s <= edge.first ? 0 : 1])) return cure;
    return join.fill == EdgeJoin::Fill::round ? std::nullopt : rounding(piece.edge);
  }

  const PartIndex& index_;
  const Part& part_;
  const InitialOffset& offset_;
  const Tolerances& tolerances_;
  const Blunted& blunted_;
};

}  // namespace

bool bluntExposure(const Scene& scene, int /*tries*/, Spot& spot) {
  Blunted& blunted = spot.kept.blunted;
  bool changed = false;
  for (const std::vector<Exposure>& exposures : spot.exposures) {
    for (const Cure& cure : CureFinder(scene).curesOf(exposures)) {
      if (cure.kind == Cure::Kind::squareVertex) {
        changed |= !scene.request.exact && blunted.vertices.insert(cure.index).second;
      } else if (cure.kind == Cure::Kind::roundEdge) {
        changed |= !scene.request.exact && blunted.edges.insert(cure.index).second;
      } else {
        changed |= blunted.ledges.emplace(cure.index, cure.kind == Cure::Kind::ledgeOnSide0 ? 0 : 1).second;
      }
    }
  }
  return changed;
}

}  // namespace scallop::shelling
