// Pieces of the wall are meant to bury each other's ends and sides. One that shows has no sheet there, so the boundary
// cannot close.
#include <map>
#include <tuple>
#include <utility>

#include "core/geometry/analytic.h"
#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::blunt_exposure;

namespace {

struct Cure {
  enum class Kind : std::uint8_t { squareVertex, roundEdge, ledgeOnSide0, ledgeOnSide1 };
  Kind kind;
  int index;

  bool operator<(const Cure& other) const { return std::tie(kind, index) < std::tie(other.kind, other.index); }
};

class Examiner {
 public:
  Examiner(const Wall& wall, const PartIndex& index, const InitialOffset& offset, const Tolerances& tolerances,
           const Blunted& blunted)
      : wall_(wall), index_(index), part_(index.part()), offset_(offset), tolerances_(tolerances), blunted_(blunted) {}

  // What most of the bare boundary near a gap asks for. An edge can cross such a boundary without being
  // cut there, so the search follows the edges too.
  std::optional<Cure> cureAt(const Gap& gap) const {
    Votes votes;
    probeAround(gap.fault.point, votes);
    for (const std::vector<Vec3>& approach : gap.approaches) probeAlong(approach, votes);
    const auto most =
        std::max_element(votes.begin(), votes.end(), [](const auto& a, const auto& b) { return a.second < b.second; });
    return most == votes.end() ? std::nullopt : std::optional(most->first);
  }

 private:
  using Votes = std::map<Cure, int>;
  struct Probe {
    Vec3 point;
    bool inPiece;
  };

  Probe probeAt(const Vec3& p) const { return {p, wall_.inAnyPiece(p)}; }

  void vote(const Probe& a, const Probe& b, Votes& votes) const {
    if (a.inPiece == b.inPiece || !wall_.inFront(a.point) || !wall_.inFront(b.point)) return;
    if (const std::optional<Cure> cure = a.inPiece ? cureBetween(a.point, b.point) : cureBetween(b.point, a.point))
      ++votes[*cure];
  }

  void probeAround(const Vec3& centre, Votes& votes) const {
    const double radius = tolerances_.sideStep;
    std::vector<Probe> probes;
    for (int i = 0; i < kProbes; ++i) {
      const double z = 1 - (2 * i + 1.0) / kProbes, angle = kGoldenAngle * i, ring = std::sqrt(1 - z * z);
      const Probe probe = probeAt(centre + Vec3{ring * std::cos(angle), ring * std::sin(angle), z} * radius);
      for (const Probe& other : probes)
        if (distance(probe.point, other.point) < kNeighbourShare * radius) vote(probe, other, votes);
      probes.push_back(probe);
    }
  }

  void probeAlong(const std::vector<Vec3>& path, Votes& votes) const {
    const Frame around = Frame::along({}, unit(path[1] - path[0]));
    for (int line = 0; line < kLines; ++line) {
      const double angle = 2 * kPi * (line + kLineShift) / kLines;
      const Vec3 aside =
          (around.x * std::cos(angle) + around.y * std::sin(angle)) * (tolerances_.sideStep / kLinesPerSideStep);
      Probe before = probeAt(path[0] + aside);
      for (size_t i = 1; i < path.size(); ++i) {
        const Probe here = probeAt(path[i] + aside);
        vote(std::exchange(before, here), here, votes);
      }
    }
  }

  std::optional<Cure> cureBetween(Vec3 inside, Vec3 outside) const {
    for (int round = 0; round < kBisections; ++round) {
      const Vec3 middle = (inside + outside) / 2;
      (wall_.inAnyPiece(middle) ? inside : outside) = middle;
    }
    const int piece = wall_.pieceAt(inside), faceCount = countOf(part_.faces);
    std::vector<int> patches = wall_.patchesOf(piece);
    if (piece < faceCount)
      for (const SlabEnd& end : offset_.slabEnds[piece]) patches.push_back(end.limit.patch);
    for (const int patch : patches)
      if (const int sheet = offset_.patches[patch].sheet;
          sheet >= 0 && isOn(offset_.sheets[sheet], inside, 2 * distance(inside, outside)))
        return std::nullopt;
    if (piece < faceCount) return forSlab(piece, inside);
    if (piece - faceCount < countOf(offset_.edgePieces))
      return forEdgePiece(offset_.edgePieces[piece - faceCount], inside);
    const int corner = piece - faceCount - countOf(offset_.edgePieces);
    return corner < countOf(offset_.vertexPieces) ? squaring(offset_.vertexPieces[corner].vertex) : std::nullopt;
  }

  bool isOn(const Sheet& sheet, const Vec3& p, double range) const {
    const std::vector<Vec2> hints =
        sheet.surface->analytic() ? std::vector<Vec2>(1) : sheet.tiling.hintsNear(p, tolerances_.scale);
    return std::any_of(hints.begin(), hints.end(),
                       [&](Vec2 hint) { return std::abs(sheet.project(p, hint).height) < range; });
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
    if (join.side || least > tolerances_.sideStep) return std::nullopt;
    // Between tangent faces, a low step at the top is only the gap in the input.
    if (join.shared && height > join.reach / kReachReserve - tolerances_.sideStep) return std::nullopt;
    if (join.open || join.flush) return rounding(nearest);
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

  const Wall& wall_;
  const PartIndex& index_;
  const Part& part_;
  const InitialOffset& offset_;
  const Tolerances& tolerances_;
  const Blunted& blunted_;
};

}  // namespace

bool bluntExposure(const Scene& scene, int /*tries*/, Spot& spot) {
  const Mended& mended = scene.attempt.mended;
  // Mending may have closed over a corner that it should have left open.
  const bool closed = mended.leftOpen.empty();
  std::vector<const Gap*> gaps;
  for (const Gap& gap : closed ? mended.found : mended.leftOpen) {
    const auto isNear = [&](const Fault& fault) {
      return distance(fault.point, gap.fault.point) <= (closed ? kMitreLimit * scene.tolerances.scale : 0);
    };
    if (countOf(gaps) < kMaxPoints && std::any_of(spot.faults.begin(), spot.faults.end(), isNear)) gaps.push_back(&gap);
  }
  const Examiner examiner(*scene.attempt.wall, scene.index, scene.attempt.offset, scene.tolerances,
                          scene.adjustments.blunted);
  std::vector<std::optional<Cure>> cures(gaps.size());
  forEachIndex(countOf(cures), [&](int i) { cures[i] = examiner.cureAt(*gaps[i]); });
  Blunted& blunted = spot.kept.blunted;
  bool changed = false;
  for (const std::optional<Cure>& cure : cures) {
    if (!cure) continue;
    for (Fault& fault : spot.faults) fault.stage = Stage::sheets;
    if (cure->kind == Cure::Kind::squareVertex) {
      changed |= !scene.request.exact && blunted.vertices.insert(cure->index).second;
    } else if (cure->kind == Cure::Kind::roundEdge) {
      changed |= !scene.request.exact && blunted.edges.insert(cure->index).second;
    } else {
      changed |= blunted.ledges.emplace(cure->index, cure->kind == Cure::Kind::ledgeOnSide0 ? 0 : 1).second;
    }
  }
  return changed;
}

}  // namespace scallop::shelling
