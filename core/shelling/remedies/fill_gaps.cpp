#include "core/geometry/analytic.h"
#include "core/shelling/numbers/remedies.h"
#include "core/shelling/remedies/remedies.h"
#include "core/shelling/shapes/crossing.h"
#include "core/shelling/sheets/infills.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::infill;

namespace {

bool isRoundJoin(int piece, const InitialOffset& offset) {
  const int edge = piece - countOf(offset.slabEnds);
  return edge >= 0 && edge < countOf(offset.edgePieces) &&
         offset.joins.edges[offset.edgePieces[edge].edge].fill == EdgeJoin::Fill::round;
}

class InfillFinder {
 public:
  InfillFinder(const Scene& scene, const Wall& wall)
      : scene_(scene),
        index_(scene.index),
        offset_(scene.attempt.offset),
        wall_(wall),
        leeway_(scene.index, scene.request, offset_) {}

  // Of those that hide the exposure and show nothing but offsets, the one with the fewest faces and the smallest ball.
  // A reversed face makes a step, so it is the last resort, and only for the end of a join.
  std::optional<Infill> over(const Exposure& exposure) const {
    const std::optional<Infill> plain = over(exposure, false);
    return plain || !isOfJoin(exposure) ? plain : over(exposure, true);
  }

 private:
  enum class Finding : std::uint8_t { hidden, shows, forbidden };

  bool isOfJoin(const Exposure& exposure) const {
    const int join = exposure.piece - countOf(index_.part().faces);
    return join >= 0 && join < countOf(offset_.edgePieces) + countOf(offset_.vertexPieces);
  }

  std::optional<Infill> over(const Exposure& exposure, bool reverses) const {
    const Vec3& p = exposure.outside;
    const PartIndex::Nearest nearest = index_.nearest(p, kInfinity);
    const double thickness = std::max(scene_.request.thickness[nearest.face], scene_.tolerances.scale);
    std::set<std::pair<bool, std::vector<int>>> tried;
    for (const double range : kRanges) {
      std::optional<Infill> best;
      for (Infill& infill :
           candidatesAt(p, std::max(std::abs(nearest.height), thickness) + range * thickness, reverses)) {
        std::vector<int> faces;
        for (const Infill::Face& place : infill.faces) faces.push_back(place.isReversed ? ~place.face : place.face);
        if (faces.empty() || !tried.emplace(infill.isNotch, faces).second) continue;
        if (infill.isNotch && (!isOfJoin(exposure) || wall_.isNeeded(exposure.inside))) continue;
        if (scene_.request.round && makesCorner(infill)) continue;
        infill.radius = leastRadiusOf(infill, thickness, best ? best->radius : kInfinity);
        infill.influence = kInfluence * thickness;
        if (infill.radius < kInfinity) best = infill;
      }
      if (best) return best;
    }
    return std::nullopt;
  }

  // Of the faces within `range`, a notch has those whose offsets the point is in front of, and an infill the others.
  // Faces that run smoothly into each other go together, or else each goes by itself.
  std::vector<Infill> candidatesAt(const Vec3& p, double range, bool reverses) const {
    Infill all{p, kInfinity, {}};
    for (const int face : index_.facesNear(p, range)) {
      const Patch& patch = offset_.patches[face];
      if (patch.sheet < 0) continue;
      const Foot foot = patch.surface->project(p, index_.tiling(face).nearestHint(p));
      if (foot.regular) all.faces.push_back({face, foot.uv});
    }
    const InfillPiece piece = pieceOf(all, index_, scene_.request);
    const int count = countOf(all.faces);
    Groups smooth(count);
    for (int i = 0; i < count; ++i)
      for (const SmoothBorder& border : piece.limits[i].borders)
        for (int j = 0; j < count; ++j)
          if (holds(index_.part().edges[border.ray->edge].faces, all.faces[j].face)) smooth.join(i, j);
    std::vector<bool> isInFront(count);
    for (int i = 0; i < count; ++i)
      if (!wall_.infillHolds({p, kInfinity, {piece.limits[i]}}, p)) isInFront[smooth.of(i)] = true;
    const Infill notch{p, kInfinity, {}, true}, infill{p, kInfinity, {}, false};
    std::vector<Infill> candidates{notch, infill, notch, infill};
    for (int i = 0; i < count; ++i) {
      const Infill::Face& place = all.faces[i];
      candidates[isInFront[smooth.of(i)] ? 0 : 1].faces.push_back(place);
      candidates[offset_.patches[place.face].height(p, place.uv) > 0 ? 2 : 3].faces.push_back(place);
    }
    for (const Infill::Face& place : std::vector(candidates[2].faces))
      candidates.push_back({p, kInfinity, {place}, true});
    if (!reverses) return candidates;
    std::vector<Infill> stepped;
    for (const Infill& candidate : candidates) {
      for (int group = 0; group < count && !candidate.faces.empty(); ++group) {
        Infill ended = candidate;
        for (int i = 0; i < count; ++i) {
          const Infill::Face& place = all.faces[i];
          const auto isIt = [&](const Infill::Face& other) { return other.face == place.face; };
          if (smooth.of(i) == group && scene_.request.thickness[place.face] > 0 &&
              std::none_of(candidate.faces.begin(), candidate.faces.end(), isIt))
            ended.faces.push_back({place.face, place.uv, true});
        }
        if (ended.faces.size() > candidate.faces.size()) stepped.push_back(std::move(ended));
      }
    }
    return stepped;
  }

  // Whether it would give a round wall a sharp corner. Only at a rim may such a wall have one.
  bool makesCorner(const Infill& infill) const {
    if (infill.isNotch || leeway_.mayHaveLess(infill.centre)) return false;
    std::vector<Vec3> fronts;
    double spread = 0;
    for (const Infill::Face& place : infill.faces) {
      const Patch& patch = offset_.patches[place.face];
      fronts.push_back(patch.surface->project(infill.centre, place.uv).normal * patch.sense);
      for (const Vec3& front : fronts) spread = std::max(spread, angleBetween(front, fronts.back()));
    }
    return spread > kLeastRoundTurn;
  }

  // Infinite if none under `bound` will do.
  double leastRadiusOf(const Infill& infill, double thickness, double bound) const {
    const InfillPiece unbounded = pieceOf(infill, index_, scene_.request);
    if (!wall_.infillHolds(unbounded, infill.centre)) return kInfinity;
    for (const double share : kRadii) {
      if (share * thickness >= bound) break;
      const Finding finding = findingOn(unbounded, share * thickness);
      if (finding == Finding::hidden) return share * thickness;
      if (finding == Finding::forbidden) break;
    }
    return kInfinity;
  }

  // The change is thinnest on its faces and edges, where scattered points would miss it.
  std::vector<Vec3> withNearestOnBoundary(const InfillPiece& piece, const Vec3& p) const {
    std::vector<Foot> feet;
    for (const Limit& limit : piece.limits) {
      if (isBeyondBorders(limit, index_, p)) continue;
      Foot& foot = feet.emplace_back(offset_.sheets[offset_.patches[limit.patch].sheet].project(p, limit.uv));
      const double way = piece.isNotch == limit.isReversed ? 1 : -1;
      foot.height = way * foot.height + kDepthInWelds * scene_.tolerances.weld;
      foot.normal = foot.normal * way;
    }
    std::sort(feet.begin(), feet.end(), [&](const Foot& a, const Foot& b) { return a.height > b.height; });
    std::vector<Vec3> points{p};
    if (!feet.empty()) points.push_back(p - feet[0].normal * feet[0].height);
    if (feet.size() > 1 && norm(cross(feet[0].normal, feet[1].normal)) > kLeastEdgeSine)
      points.push_back(p + stepToCrossing(feet[0], feet[1]));
    return points;
  }

  // An infill must stay within the reach of the mitres.
  Finding findingAt(const InfillPiece& piece, const Vec3& p) const {
    if (!wall_.infillHolds(piece, p) || wall_.inAnyPiece(p) != piece.isNotch || !wall_.inFront(p))
      return Finding::hidden;
    if (!piece.isNotch) return leeway_.mayHaveMore(p) || wall_.isNeeded(p) ? Finding::shows : Finding::forbidden;
    return wall_.isNeeded(p) ? Finding::hidden : Finding::shows;
  }

  Finding findingOn(const InfillPiece& piece, double radius) const {
    std::vector<Finding> findings(kProbes, Finding::hidden);
    forEachIndex(kProbes, [&](int i) {
      for (const Vec3& p : withNearestOnBoundary(piece, piece.centre + spreadDirection(i, kProbes) * radius))
        if (std::abs(distance(p, piece.centre) / radius - 1) < kShellShare)
          findings[i] = std::max(findings[i], findingAt(piece, p));
    });
    return *std::max_element(findings.begin(), findings.end());
  }

  const Scene& scene_;
  const PartIndex& index_;
  const InitialOffset& offset_;
  const Wall& wall_;
  Leeway leeway_;
};

}  // namespace

bool fillGaps(const Scene& scene, int tries, Spot& spot) {
  if (spot.exposures.empty() || !scene.attempt.wall) return false;
  if (spot.infillRounds++ >= (scene.inHaste ? 1 : kMostRounds)) return dropInfills(scene, tries, spot);
  const Wall& wall = *scene.attempt.wall;
  const std::vector<Vec3>& unfilled = scene.adjustments.unfilled;
  const InfillFinder finder(scene, wall);
  std::vector<InfillPiece> added;
  for (const std::vector<Exposure>& exposures : spot.exposures) {
    for (size_t i = 0; i < exposures.size(); i += exposures.size() / kSamplesOfGap + 1) {
      // The wall is just the thickness there, so nothing may be added to it or taken from it.
      if (scene.request.round && isRoundJoin(exposures[i].piece, scene.attempt.offset)) continue;
      const Vec3& p = exposures[i].outside;
      const auto covers = [&](const InfillPiece& piece) { return wall.infillHolds(piece, p); };
      const auto forbids = [&](const Vec3& place) { return distance(place, p) < kInfluence * scene.tolerances.scale; };
      if (std::any_of(added.begin(), added.end(), covers) || std::any_of(unfilled.begin(), unfilled.end(), forbids))
        continue;
      const std::optional<Infill> infill = finder.over(exposures[i]);
      if (!infill || !scene.adjustments.allows(*infill)) continue;
      spot.kept.infills.push_back(*infill);
      added.push_back(pieceOf(*infill, scene.index, scene.request));
    }
  }
  return !added.empty() || dropInfills(scene, tries, spot);
}

bool dropInfills(const Scene& scene, int /*tries*/, Spot& spot) {
  bool drops = false;
  for (const Fault& fault : spot.faults) {
    spot.kept.unfilled.push_back(fault.point);
    for (const Infill& infill : scene.adjustments.infills)
      drops = drops || (infill.isNear(fault.point) && scene.adjustments.allows(infill));
  }
  return drops;
}

}  // namespace scallop::shelling
