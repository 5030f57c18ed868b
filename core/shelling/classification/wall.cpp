#include "core/shelling/classification/wall.h"

#include "core/shelling/numbers/classification.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::wall;

namespace {

// The side of its edge whose face a limit follows, or -1.
int sideOf(const Limit& limit) {
  return limit.hint == Limit::Hint::face0 ? 0 : limit.hint == Limit::Hint::face1 ? 1 : -1;
}

}  // namespace

Wall::Wall(const PartIndex& index, const Request& request, const InitialOffset& offset, const Tolerances& tolerances)
    : index_(index),
      request_(request),
      offset_(offset),
      tolerances_(tolerances),
      faceCount_(countOf(request.thickness)),
      thickest_(*std::max_element(request.thickness.begin(), request.thickness.end())),
      openedOfSheet_(offset.sheets.size()),
      padOfSheet_(offset.sheets.size()) {
  std::vector<Box3> boxes;
  for (int face = 0; face < faceCount_; ++face) {
    const double thickness = request.thickness[face];
    boxes.push_back(thickness > 0 ? index.tiling(face).box().grown(thickness + tolerances.margin) : Box3());
    if (thickness == 0 && offset.patches[face].sheet >= 0) openedOfSheet_[offset.patches[face].sheet].push_back(face);
  }
  for (const EdgePiece& piece : offset.edgePieces) boxes.push_back(piece.path.box().grown(piece.reach));
  for (const VertexPiece& piece : offset.vertexPieces)
    boxes.push_back(Box3::around(index.part().vertices[piece.vertex].point, piece.reach));
  for (const InfillPiece& piece : offset.infillPieces) boxes.push_back(Box3::around(piece.centre, piece.radius));
  for (const Bead& bead : offset.beads) boxes.push_back(Box3::around(bead.centre, bead.radius));
  tree_ = BoxTree(boxes);
  for (const Patch& patch : offset.patches) {
    if (!patch.isSide || patch.sheet < 0 || request.isDoubled || !index.part().isOpenSurface()) continue;
    if (index.part().edges[patch.origin.index].isFree() && offset.joins.edges[patch.origin.index].passedDepth == 0)
      continue;
    padOfSheet_[patch.sheet] = std::max(padOfSheet_[patch.sheet], 2 * padOf(patch.origin.index));
  }
  for (int e = 0; e < countOf(offset.joins.edges); ++e)
    if (offset.joins.edges[e].passedDepth > 0) passedEdges_.push_back(e);
  listBoundingPatches(boxes);
  findKeys();
}

Fingerprint Wall::keyOf(const Limit& limit) const {
  const Patch& patch = offset_.patches[limit.patch];
  // The height of a round join follows those of its faces, whose slabs are always beside it.
  return Fingerprint::of(limit.patch < faceCount_ ? offset_.heights[limit.patch] : 0.0, patch.source, patch.origin.kind,
                         patch.origin.index, limit.hint, limit.from, limit.to, limit.isReversed);
}

void Wall::findKeys() {
  for (int face = 0; face < faceCount_; ++face) {
    Fingerprint& key = keys_.emplace_back(Fingerprint::of(face, offset_.heights[face], offset_.patches[face].source));
    for (const SlabEnd& end : offset_.slabEnds[face]) {
      key.add(end.edge, end.flush, keyOf(end.limit));
      for (const Limit& stop : end.stops) key.add(keyOf(stop));
    }
  }
  for (const EdgePiece& piece : offset_.edgePieces) {
    Fingerprint& key = keys_.emplace_back(Fingerprint::of(piece.edge, piece.sector, piece.side, piece.path.first(),
                                                          piece.path.last(), piece.overlap, piece.reach));
    key.add(piece.flushEnds.size());
    for (const Limit& limit : piece.limits) key.add(keyOf(limit));
  }
  for (const VertexPiece& piece : offset_.vertexPieces) {
    Fingerprint& key = keys_.emplace_back(Fingerprint::of(piece.vertex, piece.reach, piece.flushEnds.size()));
    for (const Limit& limit : piece.limits) key.add(keyOf(limit));
  }
  for (const InfillPiece& piece : offset_.infillPieces) {
    Fingerprint& key = keys_.emplace_back(Fingerprint::of(piece.centre, piece.radius, piece.isNotch));
    for (const Limit& limit : piece.limits) key.add(keyOf(limit));
  }
  for (const Bead& bead : offset_.beads) keys_.push_back(Fingerprint::of(bead.centre, bead.radius));
}

Fingerprint Wall::keyWithin(const Box3& box) const {
  // A sum, as the order in which the tree gives them changes with pieces elsewhere.
  std::uint64_t sum = 0;
  tree_.each(box, [&](int piece) { sum += keys_[piece].bits(); });
  return Fingerprint::of(sum);
}

double Wall::padOf(int edge) const { return tolerances_.crackWidth(index_.slack(edge)); }

double Wall::radiusOf(int edge) const {
  return offset_.heights[index_.part().edges[edge].faces[1 - offset_.joins.edges[edge].thicker]];
}

bool Wall::obeys(const Limit& limit, const Vec3& p, int edge, const EdgeFrame& frame) const {
  if (frame.s < limit.from || frame.s > limit.to) return true;
  if (limit.fan) {
    const double angle = limit.fan->project(p, {(limit.fanFrom + limit.fanTo) / 2, 0}).uv.x;
    if (angle < limit.fanFrom || angle > limit.fanTo) return true;
  }
  if (isBeyondBorders(limit, index_, p)) return true;
  FacePlace place{limit.patch, limit.uv};
  if (const int side = sideOf(limit); side >= 0) place = offset_.joins.edges[edge].handovers.faceAt(side, p, frame);
  if (limit.hint == Limit::Hint::around) place.uv = {0, frame.s};
  if (limit.hint == Limit::Hint::along) place.uv = {frame.s, 0};
  const Patch& patch = offset_.patches[place.face];
  const Foot foot = patch.surface->project(p, place.uv);
  const double height = foot.height * patch.sense - patch.distance;
  if (limit.inFrontOfFace) return height + limit.thickness > 0;
  return height < 0 &&
         (sideOf(limit) < 0 || !isPastCentre(*patch.surface, foot, patch.sense, frame.front[sideOf(limit)]));
}

bool Wall::isCutOff(const SlabEnd& end, const Vec3& p) const {
  const EdgeJoin& join = offset_.joins.edges[end.edge];
  for (const double s : index_.path(end.edge).minimaNear(p, join.reach)) {
    const EdgeFrame frame = index_.frameAt(end.edge, s);
    const Vec3 away = p - frame.point;
    const double pad = padOf(end.edge);
    const bool near =
        end.flush || (std::abs(dot(away, frame.beyond[end.side])) < pad && std::abs(dot(away, frame.tangent)) < pad);
    const auto spares = [&](const Limit& stop) { return s >= stop.from && s <= stop.to && obeys(stop, p, -1, frame); };
    if (norm(away) < join.reach && near && !obeys(end.limit, p, end.edge, frame) &&
        std::none_of(end.stops.begin(), end.stops.end(), spares))
      return true;
  }
  return false;
}

bool Wall::isCutOff(const std::vector<SlabEnd>& ends, const Vec3& p) const {
  return std::any_of(ends.begin(), ends.end(), [&](const SlabEnd& end) { return isCutOff(end, p); });
}

bool Wall::slabHolds(int face, const Vec3& p, const std::optional<Vec2>& hint) const {
  const Patch& top = offset_.patches[face];
  const double thickness = offset_.heights[face];
  // A merged sheet may be a little off the face's own offset, and it is the sheet that counts.
  const bool exact = top.surface->analytic() != nullptr;
  if (exact && top.height(p, {}) >= 0) return false;
  const bool isKnown = hint && !exact && index_.footFrom(face, p, *hint, 0, thickness);
  if (!isKnown && !index_.hasFootOn(face, p, 0, exact ? thickness + tolerances_.margin : thickness)) return false;
  return !isCutOff(offset_.slabEnds[face], p);
}

bool Wall::edgePieceHolds(const EdgePiece& piece, const Vec3& p) const {
  const EdgeJoin& join = offset_.joins.edges[piece.edge];
  const int thicker = piece.side;
  const double pad = padOf(piece.edge);
  for (const double s : piece.path.minimaNear(p, piece.reach)) {
    const CurveJet jet = piece.path.curve()->jet(s);
    const Vec3 away = p - jet.point;
    const double overlap = s <= piece.path.first() ? piece.overlap[0] : s >= piece.path.last() ? piece.overlap[1] : pad;
    if (norm(away) > join.reachAt(s) + pad || std::abs(dot(away, unit(jet.d1))) > std::max(overlap, pad)) continue;
    // A torus goes on round its axis, and so holds points that are beyond the end of a short arc.
    if (join.fill == EdgeJoin::Fill::round && piece.sector == EdgePiece::Sector::gap &&
        norm(across(away, unit(jet.d1))) > radiusOf(piece.edge) + pad)
      continue;
    const EdgeFrame frame = index_.frameAt(piece.edge, s);
    const double beyond = dot(away, frame.beyond[thicker]);
    if (beyond < -pad) continue;
    if (piece.sector == EdgePiece::Sector::gap) {
      if (dot(away, frame.beyond[1 - thicker]) < -pad || dot(away, frame.middle()) < 0) continue;
    } else if (dot(away, frame.front[thicker]) < 0 || (piece.sector == EdgePiece::Sector::seam && beyond > pad)) {
      continue;
    }
    if (std::all_of(piece.limits.begin(), piece.limits.end(),
                    [&](const Limit& limit) { return obeys(limit, p, piece.edge, frame); }))
      return !isCutOff(piece.flushEnds, p);
  }
  return false;
}

bool Wall::vertexPieceHolds(const VertexPiece& piece, const Vec3& p) const {
  const Star& star = index_.star(piece.vertex);
  const Vec3 away = p - index_.part().vertices[piece.vertex].point;
  const double pad = tolerances_.crackWidth(star.slack) + (star.isTip ? 0 : kTangentTurn * norm(away));
  return norm(away) < piece.reach && dot(away, star.isTip ? star.tip : star.front) > 0 &&
         std::all_of(star.inward.begin(), star.inward.end(),
                     [&](const Vec3& inward) { return dot(away, inward) < pad; }) &&
         std::all_of(piece.limits.begin(), piece.limits.end(),
                     [&](const Limit& limit) { return obeys(limit, p, -1, {}); }) &&
         !isCutOff(piece.flushEnds, p);
}

bool Wall::infillHolds(const InfillPiece& piece, const Vec3& p) const {
  const auto allows = [&](const Limit& limit) {
    return isBeyondBorders(limit, index_, p) || obeys(limit, p, -1, {}) == (piece.isNotch == limit.isReversed);
  };
  return distance(p, piece.centre) < piece.radius && std::all_of(piece.limits.begin(), piece.limits.end(), allows);
}

bool Wall::isNeeded(const Vec3& p) const {
  const std::vector<int> faces = index_.facesNear(p, thickest_ - tolerances_.crackWidth(0));
  return std::any_of(faces.begin(), faces.end(), [&](int face) { return request_.thickness[face] > 0; });
}

bool Wall::isInNotch(const Vec3& p) const {
  const auto holds = [&](const InfillPiece& piece) { return piece.isNotch && infillHolds(piece, p); };
  return std::any_of(offset_.infillPieces.begin(), offset_.infillPieces.end(), holds) && !isNeeded(p);
}

bool Wall::joinHolds(int join, const Vec3& p) const {
  if (join < countOf(offset_.edgePieces)) return edgePieceHolds(offset_.edgePieces[join], p);
  return vertexPieceHolds(offset_.vertexPieces[join - countOf(offset_.edgePieces)], p);
}

bool Wall::pieceHolds(int piece, const Vec3& p) const {
  if (piece < faceCount_) return slabHolds(piece, p);
  piece -= faceCount_;
  const int joins = countOf(offset_.edgePieces) + countOf(offset_.vertexPieces);
  if (piece < joins) return joinHolds(piece, p) && !isInNotch(p);
  piece -= joins;
  if (piece < countOf(offset_.infillPieces))
    return !offset_.infillPieces[piece].isNotch && infillHolds(offset_.infillPieces[piece], p);
  return offset_.patches[offset_.patchOfBead[piece - countOf(offset_.infillPieces)]].height(p, {}) < 0;
}

void Wall::listBoundingPatches(const std::vector<Box3>& boxes) {
  const auto add = [&](const Limit& limit, int edge) {
    if (limit.inFrontOfFace) return;
    patchesOfPiece_.back().push_back(limit.patch);
    if (sideOf(limit) < 0) return;
    for (const int face : offset_.joins.edges[edge].handovers.facesOn(sideOf(limit)))
      patchesOfPiece_.back().push_back(face);
  };
  const auto addEnd = [&](const SlabEnd& end) {
    add(end.limit, end.edge);
    for (const Limit& stop : end.stops) add(stop, -1);
  };
  for (int face = 0; face < faceCount_; ++face) {
    patchesOfPiece_.push_back({face});
    for (const SlabEnd& end : offset_.slabEnds[face])
      if (end.flush) addEnd(end);
  }
  for (const EdgePiece& piece : offset_.edgePieces) {
    patchesOfPiece_.emplace_back();
    for (const Limit& limit : piece.limits) add(limit, piece.edge);
    for (const SlabEnd& end : piece.flushEnds) addEnd(end);
  }
  for (const VertexPiece& piece : offset_.vertexPieces) {
    patchesOfPiece_.emplace_back();
    for (const Limit& limit : piece.limits) add(limit, -1);
    for (const SlabEnd& end : piece.flushEnds) addEnd(end);
  }
  const int joinsEnd = countOf(patchesOfPiece_);
  for (const InfillPiece& piece : offset_.infillPieces) {
    patchesOfPiece_.emplace_back();
    for (const Limit& limit : piece.limits) add(limit, -1);
    for (int join = faceCount_; join < joinsEnd && piece.isNotch; ++join)
      if (boxes[join].squaredDistanceTo(piece.centre) < piece.radius * piece.radius)
        append(patchesOfPiece_[join], patchesOfPiece_.back());
  }
  for (const int patch : offset_.patchOfBead) patchesOfPiece_.push_back({patch});
}

int Wall::patchOf(int piece, int sheet) const {
  for (const int patch : patchesOfPiece_[piece])
    if (offset_.patches[patch].sheet == sheet) return patch;
  return -1;
}

int Wall::pieceAt(const Vec3& p) const {
  int found = -1;
  return tree_.any({p, p}, [&](int piece) { return pieceHolds(found = piece, p); }) ? found : -1;
}

// Wall that comes in by an opening may be nearer to its own face than to the one whose back it passes.
bool Wall::isShielded(const Vec3& p) const {
  return std::any_of(passedEdges_.begin(), passedEdges_.end(), [&](int e) {
    const PartEdge& edge = index_.part().edges[e];
    const double depth = offset_.joins.edges[e].passedDepth;
    if (index_.path(e).box().squaredDistanceTo(p) > std::pow(depth + thickest_, 2)) return false;
    const std::vector<Foot> feet = index_.feetOn(edge.faces[1 - edge.apronSide], p, -depth, -tolerances_.contraction);
    return std::any_of(feet.begin(), feet.end(),
                       [&](const Foot& foot) { return !index_.isObstructed(p - foot.normal * foot.height, p); });
  });
}

bool Wall::inFront(const Vec3& p) const {
  if (request_.isDoubled) return true;
  if (isShielded(p)) return false;
  PartIndex::Nearest nearest = index_.nearest(p, kFirstRange * thickest_);
  if (nearest.face < 0) nearest = index_.nearest(p, kInfinity);
  const Patch& patch = offset_.patches[nearest.face];
  const bool onSheet = nearest.withinFace && request_.thickness[nearest.face] == 0 && patch.surface->analytic();
  return (onSheet ? patch.height(p, {}) : nearest.height) > 0;
}

int Wall::openedFaceAt(int sheet, const Vec3& p) const {
  for (const int face : openedOfSheet_[sheet])
    if (!index_.feetOn(face, p, -tolerances_.contraction, tolerances_.contraction).empty()) return face;
  return -1;
}

// Behind an open surface, the side face is the border between what the surface shields and what it does not.
Role Wall::roleOnSideFace(int sheet, const Vec3& point, const Foot& foot, Role asUsual) const {
  const bool isCovered = inAnyPiece(point + foot.normal * tolerances_.probe);
  if (!isCovered && asUsual.sign == 0) return {};
  const Vec3 step = foot.normal * padOfSheet_[sheet];
  if (!inFront(point + step)) return {};
  if (inFront(point - step)) return isCovered ? Role() : asUsual;
  return isCovered && inAnyPiece(point + step) ? Role{-1, offset_.sheets[sheet].patches.front()} : Role();
}

int Wall::reversedPatchAt(int sheet, const Vec3& ahead, const Vec3& behind) const {
  for (const InfillPiece& piece : offset_.infillPieces)
    for (const Limit& limit : piece.limits)
      if (limit.isReversed && offset_.patches[limit.patch].sheet == sheet &&
          infillHolds(piece, piece.isNotch ? behind : ahead) && inAnyPiece(ahead) && !inAnyPiece(behind) &&
          inFront(behind))
        return limit.patch;
  return -1;
}

Role Wall::roleOf(int sheet, const Vec3& point, const Foot& foot) const {
  const Vec3 ahead = point + foot.normal * tolerances_.probe, behind = point - foot.normal * tolerances_.probe;
  if (const int face = openedFaceAt(sheet, point); face >= 0) {
    const bool covered = inAnyPiece(ahead);
    return {request_.goal == Request::Goal::wall ? (covered ? -1 : 0) : (covered ? 0 : 1), face};
  }
  if (const int patch = reversedPatchAt(sheet, ahead, behind); patch >= 0) return {-1, patch};
  int patch = -1;
  const bool bounds = tree_.any({behind, behind}, [&](int piece) {
    patch = patchOf(piece, sheet);
    // Where a face bends tightly, a search of its slab can miss the very foot that the point was made from.
    return patch >= 0 &&
           (piece == patch && piece < faceCount_ ? slabHolds(piece, behind, foot.uv) : pieceHolds(piece, behind));
  });
  if (padOfSheet_[sheet] > 0) return roleOnSideFace(sheet, point, foot, bounds ? Role{1, patch} : Role());
  return bounds && !inAnyPiece(ahead) && inFront(ahead) ? Role{1, patch} : Role();
}

}  // namespace scallop::shelling
