#include "core/shelling/sheets/initial_offset.h"

#include "core/geometry/free_form.h"
#include "core/shelling/numbers/sheets.h"
#include "core/shelling/shapes/recognition.h"
#include "core/shelling/sheets/convex_trims.h"
#include "core/shelling/sheets/coverage.h"
#include "core/shelling/sheets/flush_rims.h"
#include "core/shelling/sheets/infills.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::initial_offset;

namespace {

using Fill = EdgeJoin::Fill;
using Hint = Limit::Hint;

SurfacePtr shared(const Analytic& surface) { return std::make_shared<Analytic>(surface); }

Limit behind(int patch, Hint hint, Vec2 uv = {}) {
  Limit limit;
  limit.patch = patch;
  limit.hint = hint;
  limit.uv = uv;
  return limit;
}

class Builder {
 public:
  Builder(const PartIndex& index, const Request& request, const Tolerances& tolerances, InitialOffset& offset)
      : index_(index), part_(index.part()), request_(request), tolerances_(tolerances), offset_(offset) {}

  void run() {
    offset_.patches.resize(part_.faces.size());
    offset_.slabEnds.resize(part_.faces.size());
    offset_.roundOfEdge = offset_.sideOfEdge = std::vector<int>(part_.edges.size(), -1);
    offset_.roundOfVertex.assign(part_.vertices.size(), -1);
    offset_.capsOfVertex.resize(part_.vertices.size());
    forEachIndex(countOf(part_.faces), [&](int face) { offsetFace(face); });
    for (int edge = 0; edge < countOf(part_.edges); ++edge) {
      if (offset_.joins.edges[edge].fill != Fill::none) fillEdge(edge);
      for (const int side : {0, 1})
        if (offset_.joins.edges[edge].hasSideFace(side)) addSideFace(edge, side);
    }
    for (int vertex = 0; vertex < countOf(part_.vertices); ++vertex) fillVertex(vertex);
    cutFlushAtRims(index_, request_, offset_);
    for (const InfillPiece& piece : offset_.infillPieces) coverInfill(piece);
    for (const Bead& bead : offset_.beads) addBead(bead);
  }

 private:
  int addPatch(SurfacePtr surface, Origin::Kind kind, int index) {
    Patch& patch = offset_.patches.emplace_back();
    patch.surface = std::move(surface);
    patch.origin = {kind, index};
    return countOf(offset_.patches) - 1;
  }

  CurvePtr fitAlong(int e, double first, double last, const std::function<Vec3(const EdgeFrame&)>& direction) const {
    return fitSpline([&](double s) { return direction(index_.frameAt(e, s)); }, first, last,
                     {tolerances_.fit / tolerances_.scale, kLeastFitSpans, part_.edges[e].isLoop(), {}});
  }

  void offsetFace(int f) {
    const SurfacePtr& surface = part_.faces[f].surface;
    const Analytic* exact = surface->analytic();
    const double thickness = offset_.heights[f];
    Patch& patch = offset_.patches[f];
    patch.surface = surface;
    patch.sense = index_.frontSense(f);
    patch.origin = {Origin::Kind::face, f};
    if (part_.faces[f].isApron()) {
      patch.drawn = false;
    } else if (!exact && offset_.collapsed.count(f) == 0) {
      patch.surface = std::make_shared<OffsetSurface>(surface, thickness * patch.sense);
      patch.source = surface.get();
      patch.outlines = &part_.faces[f].chart.outlines;
    } else if (const auto moved = exact ? exact->offset(thickness * patch.sense, tolerances_.weld) : std::nullopt) {
      patch.surface = shared(*moved);
      for (const SurfacePoint& sample : index_.samplesOf(f))
        patch.points.push_back(sample.point + sample.normal * thickness);
      for (const SurfacePoint& sample : index_.innerSamplesOf(f))
        patch.landmarks.push_back(sample.point + sample.normal * thickness);
      coverPoles(patch);
    } else {
      patch.drawn = false;
      patch.distance = thickness;
    }
  }

  // A sample that has crossed the axis is no longer on the surface: the offset has a pole before it.
  void coverPoles(Patch& patch) const {
    for (Vec3& p : patch.points) {
      const Foot foot = patch.surface->project(p, {});
      if (std::abs(foot.height) < tolerances_.contraction) continue;
      const Box2& limits = patch.surface->limits();
      const double pole = foot.uv.y - limits.low.y < limits.high.y - foot.uv.y ? limits.low.y : limits.high.y;
      if (std::isfinite(pole)) p = patch.surface->point({0, pole});
    }
  }

  void fillEdge(int e) {
    const PartEdge& edge = part_.edges[e];
    const EdgeJoin& join = offset_.joins.edges[e];
    EdgePiece piece;
    piece.edge = e;
    piece.side = join.thicker;
    piece.reach = join.reach + index_.slack(e);
    piece.path = SampledCurve(edge.curve, index_.pastEnd(e, 0, join.ends[0].prolonged),
                              index_.pastEnd(e, 1, join.ends[1].prolonged));
    piece.overlap = {join.ends[0].overlap, join.ends[1].overlap};
    const std::array<Limit, 2> offsets{behind(edge.faces[0], Hint::face0), behind(edge.faces[1], Hint::face1)};
    if (join.fill == Fill::round) {
      piece.limits = {behind(addRound(piece), Hint::around)};
    } else {
      piece.limits = {offsets[0], offsets[1]};
      if (join.open || join.flush || join.fill == Fill::overhang) coverMitre(piece);
    }
    if (join.fill == Fill::overhang) {
      piece.sector = EdgePiece::Sector::beyond;
      Limit& floor = piece.limits[1 - join.thicker];
      if (join.opening) floor = behind(join.opening->face, Hint::fixed, join.opening->uv);
      floor.inFrontOfFace = true;
      floor.thickness = offset_.heights[floor.patch];
    }
    for (const int end : {0, 1}) limitEnd(piece, end);
    for (const Trim& trim : trimsOf({Origin::Kind::edge, e})) addTrim(trim, piece.limits);
    offset_.edgePieces.push_back(std::move(piece));
  }

  void coverMitre(const EdgePiece& piece) {
    const PartEdge& edge = part_.edges[piece.edge];
    const EdgeJoin& join = offset_.joins.edges[piece.edge];
    const std::array<double, 2> t = request_.thicknessAt(edge);
    for (const double s : index_.stations(piece.edge, piece.path.first(), piece.path.last())) {
      const EdgeFrame frame = index_.frameAt(piece.edge, s);
      for (const int side : {0, 1}) {
        const bool extended = join.fill == Fill::overhang ? side == join.thicker : frame.turn > kLeastRoundTurn;
        const double sideways =
            extended ? std::sqrt(std::max(std::pow(join.reachAt(s), 2) - t[side] * t[side], 0.0)) : 0;
        const Vec3 start = frame.point + frame.front[side] * t[side];
        coverTowards(offset_.patches[edge.faces[side]], start, frame.beyond[side], sideways, frame.uv[side]);
        for (const double share : {0.5, 1.0}) {
          const Vec3 p = start + frame.beyond[side] * (share * sideways);
          if (const FacePlace place = join.handovers.faceAt(side, p, frame); place.face != edge.faces[side])
            offset_.patches[place.face].cover(p, place.uv);
        }
      }
    }
  }

  // Files often store a line or a circle as a spline. Null if the edge is neither.
  CurvePtr exactFormOf(int e) const {
    const PartEdge& edge = part_.edges[e];
    if (dynamic_cast<const Line*>(edge.curve.get()) || dynamic_cast<const Conic*>(edge.curve.get())) return edge.curve;
    std::vector<Vec3> points;
    for (const double s : flatSteps(*edge.curve, edge.first, edge.last, kSideTurn, kSpineSamples))
      points.push_back(edge.curve->point(s));
    return recogniseCurve(points, tolerances_.weld * kSideFitInWelds);
  }

  int addRound(const EdgePiece& piece) {
    const int e = piece.edge;
    const PartEdge& edge = part_.edges[e];
    const double radius = offset_.heights[edge.faces[1 - offset_.joins.edges[e].thicker]];
    const double first = piece.path.first(), last = piece.path.last();
    const CurvePtr spine = exactFormOf(e);
    const auto* line = dynamic_cast<const Line*>(spine.get());
    const auto* conic = dynamic_cast<const Conic*>(spine.get());
    SurfacePtr surface;
    if (line) {
      surface = shared(Analytic::cylinder(Frame::along(line->origin, unit(line->direction)), radius));
    } else if (conic && conic->isCircle()) {
      surface = shared(Analytic::torus(Frame::along(conic->centre, unit(cross(conic->major, conic->minor))),
                                       norm(conic->major), radius));
    } else {
      const CurvePtr middle = fitAlong(e, first, last, [](const EdgeFrame& frame) { return frame.between(0.5); });
      surface = std::make_shared<Tube>(edge.curve, middle, radius, first, last, edge.isLoop());
    }
    const int round = offset_.roundOfEdge[e] = addPatch(surface, Origin::Kind::edge, e);
    Patch& patch = offset_.patches[round];
    for (const double s : index_.stations(e, first, last)) {
      const EdgeFrame frame = index_.frameAt(e, s);
      if (!surface->analytic()) {
        for (const double half : {-0.5, 0.5}) patch.uv.add({half * std::max(frame.turn, kLeastRoundTurn), s});
      } else {
        for (int i = 0; i <= kArcSamples; ++i)
          patch.points.push_back(frame.point + frame.between(1.0 * i / kArcSamples) * radius);
      }
      for (const int side : {0, 1})
        if (s < edge.first || s > edge.last)
          offset_.patches[edge.faces[side]].cover(
              frame.point + frame.front[side] * request_.thickness[edge.faces[side]], frame.uv[side]);
    }
    if (surface->analytic()) coverPoles(patch);
    return round;
  }

  int countOpened(const Star& star) const {
    return static_cast<int>(std::count_if(star.corners.begin(), star.corners.end(), [&](const Star::Corner& corner) {
      return request_.thickness[corner.face] == 0;
    }));
  }

  void limitEnd(EdgePiece& piece, int which) {
    const PartEdge& edge = part_.edges[piece.edge];
    const EdgeJoin& join = offset_.joins.edges[piece.edge];
    const EdgeJoin::End& end = join.ends[which];
    const Star& star = index_.star(edge.vertices[which]);
    const EdgeFrame frame = index_.frameAt(piece.edge, which == 0 ? edge.first : edge.last);
    const auto add = [&](Limit limit, double from) {
      const double speed = index_.path(piece.edge).length() / (edge.last - edge.first);
      const double back =
          std::min(from / speed, (edge.last - edge.first) * (edge.vertices[0] == edge.vertices[1] ? 0.5 : kNoLimit));
      (which == 0 ? limit.to : limit.from) = which == 0 ? edge.first + back : edge.last - back;
      piece.limits.push_back(limit);
    };
    for (const int c : end.cutBy) {
      const Star::Corner& corner = star.corners[c];
      add(behindCorner(edge.vertices[which], corner), end.cutFrom);
      coverAround(corner, frame.point, std::hypot(piece.reach, std::max(end.prolonged, end.cutFrom)));
    }
    // Where two openings cut a slab flush, the cuts can meet past the end of either's edge.
    if (join.flush && countOpened(star) > 1)
      for (const Star::Corner& corner : star.corners)
        if (corner.face == edge.faces[1 - join.thicker]) coverAround(corner, frame.point, piece.reach);
    for (const int r : end.upTo) {
      const Star::Ray& ray = star.rays[r];
      const Vec3 beyond = ray.frame.beyond[part_.edges[ray.edge].faces[0] == edge.faces[join.thicker] ? 0 : 1];
      const int patch = addPatch(shared(Analytic::plane(Frame::along(frame.point + beyond * end.overlap, beyond))),
                                 Origin::Kind::edge, piece.edge);
      offset_.patches[patch].drawn = false;
      add(behind(patch, Hint::fixed), end.cutFrom);
    }
    if (!end.squared) return;
    const Frame across = Frame::along(frame.point, frame.tangent * (which == 0 ? -1 : 1));
    const int patch = addPatch(shared(Analytic::plane(across)), Origin::Kind::vertex, edge.vertices[which]);
    piece.caps[which] = patch;
    offset_.capsOfVertex[edge.vertices[which]].push_back(patch);
    for (const double x : {-1.0, 1.0})
      for (const double y : {-1.0, 1.0})
        offset_.patches[patch].cover(frame.point + (across.x * x + across.y * y) * piece.reach, {});
    add(behind(patch, Hint::fixed), tolerances_.margin);
  }

  Limit behindCorner(int vertex, const Star::Corner& corner) const {
    Limit limit = behind(corner.face, Hint::fixed, corner.uv);
    const PartFace& face = part_.faces[corner.face];
    Box2 angles;
    Vec2 uv;
    for (const Spoke& spoke : part_.vertices[vertex].spokes)
      if (spoke.face == corner.face && face.surface->analytic())
        angles.add(uv = face.surface->project(face.chart.surface->point(spoke.inside), uv).uv);
    if (angles.empty()) {
      limit.borders = smoothBordersOf(index_, request_, index_.star(vertex), corner.face);
      return limit;
    }
    limit.fan = face.surface;
    limit.fanFrom = angles.low.x - kTangentTurn;
    limit.fanTo = angles.high.x + kTangentTurn;
    return limit;
  }

  void coverAround(const Star::Corner& corner, const Vec3& vertex, double reach) {
    const double thickness = request_.thickness[corner.face];
    coverDisc(offset_.patches[corner.face], Frame::along(vertex + corner.front * thickness, corner.front),
              std::sqrt(std::max(reach * reach - thickness * thickness, 0.0)), corner.uv);
  }

  void coverInfill(const InfillPiece& piece) {
    for (const Limit& limit : piece.limits) {
      Patch& patch = offset_.patches[limit.patch];
      const Foot foot = patch.surface->project(piece.centre, limit.uv);
      if (std::abs(foot.height) >= piece.radius) continue;
      coverDisc(patch, Frame::along(piece.centre - foot.normal * foot.height, foot.normal),
                std::sqrt(piece.radius * piece.radius - foot.height * foot.height), foot.uv);
    }
  }

  int addSidePatch(int e, int side) {
    const PartEdge& edge = part_.edges[e];
    const double height = request_.thickness[edge.faces[side]];
    // One face closes the wall on both sides of a doubled surface, whose back is the second half of the edges.
    const PartEdge* back = edge.isFree() && request_.isDoubled ? &part_.edges[e + part_.edges.size() / 2] : nullptr;
    const double low =
        back != nullptr ? -request_.thickness[back->faces[1 - side]] : -offset_.joins.edges[e].passedDepth;
    std::vector<SurfacePoint> samples;
    for (const double s : flatSteps(*edge.curve, edge.first, edge.last, kSideTurn, kSideSamples)) {
      const EdgeFrame frame = index_.frameAt(e, s);
      for (const double share : {0.0, 0.5, 1.0})
        samples.push_back({frame.point + frame.front[side] * lerp(low, height, share), frame.beyond[side]});
    }
    const double middle = (edge.first + edge.last) / 2;
    SurfacePtr surface;
    if (const auto exact = recogniseSurface(samples, tolerances_.weld * kSideFitInWelds)) {
      surface = shared(*exact);
    } else {
      const CurvePtr ruling =
          fitAlong(e, edge.first, edge.last, [&](const EdgeFrame& frame) { return frame.front[side]; });
      surface = std::make_shared<Ruled>(edge.curve, ruling, Box2{{edge.first, low}, {edge.last, height}});
    }
    const int own = addPatch(surface, Origin::Kind::edge, e);
    Patch& patch = offset_.patches[own];
    patch.isSide = true;
    const EdgeFrame frame = index_.frameAt(e, middle);
    patch.sense = dot(surface->project(frame.point, {middle, 0}).normal, frame.beyond[side]) > 0 ? 1 : -1;
    if (surface->analytic()) {
      for (const SurfacePoint& sample : samples) patch.points.push_back(sample.point);
    } else {
      patch.uv = {{edge.first, low}, {edge.last, height}};
    }
    return own;
  }

  void addSideFace(int e, int side) {
    const PartEdge& edge = part_.edges[e];
    const EdgeJoin& join = offset_.joins.edges[e];
    const int face = edge.faces[side], own = edge.twin >= 0 ? offset_.sideOfEdge[edge.twin] : addSidePatch(e, side);
    if (side == join.thicker) offset_.sideOfEdge[e] = own;

    EdgePiece piece;
    piece.edge = e;
    piece.sector = EdgePiece::Sector::seam;
    piece.side = side;
    piece.path = index_.path(e);
    piece.overlap = {join.ends[0].overlap, join.ends[1].overlap};
    piece.reach = join.reach + index_.slack(e);
    piece.limits = {behind(face, side == 0 ? Hint::face0 : Hint::face1), behind(own, Hint::along)};
    offset_.slabEnds[face].push_back({e, piece.limits.back(), false, side});
    offset_.edgePieces.push_back(std::move(piece));
  }

  void fillVertex(int v) {
    const Star& star = index_.star(v);
    const VertexJoin& join = offset_.joins.vertices[v];
    const Vec3& point = part_.vertices[v].point;
    if (join.thickness == 0) return;
    for (const Star::Ray& ray : star.rays) {
      for (int side = 0; side < 2 && join.overMitre > 0 && std::abs(ray.frame.turn) < kTangentTurn; ++side) {
        const int face = part_.edges[ray.edge].faces[side];
        coverTowards(offset_.patches[face], point + ray.frame.front[side] * request_.thickness[face], -ray.direction,
                     join.overMitre, ray.frame.uv[side]);
      }
    }
    VertexPiece piece{v, kCornerReserve * join.reach, {}, {}};
    if (!star.isTip && !join.convex) {
      // It only stops the crack between its neighbours, and stays below their tops.
      piece.reach = join.thickness - 2 * star.slack - tolerances_.outline;
    } else if (join.round) {
      double radius = kInfinity;
      for (const Star::Corner& corner : star.corners)
        if (request_.thickness[corner.face] > 0) radius = std::min(radius, offset_.heights[corner.face]);
      const int round = offset_.roundOfVertex[v] =
          addPatch(shared(Analytic::sphere(Frame::along(point, star.tip), radius)), Origin::Kind::vertex, v);
      std::vector<Vec3> rim;
      for (const Star::Corner& corner : star.corners) rim.push_back(corner.front);
      for (const Star::Ray& ray : star.rays)
        for (int i = 0; i <= kArcSamples && ray.frame.turn > 0; ++i)
          rim.push_back(ray.frame.between(1.0 * i / kArcSamples));
      for (const Vec3& direction : rim)
        for (const double share : {0.0, 0.5, 1.0})
          offset_.patches[round].cover(point + unit(lerp(star.tip, direction, share)) * join.thickness, {});
      piece.limits = {behind(round, Hint::fixed)};
    } else {
      for (const Star::Corner& corner : star.corners) {
        if (join.isOpenedApex && !part_.vertices[v].isPoleOf(corner.face)) continue;
        const auto isOfFace = [&](const Limit& limit) { return limit.patch == corner.face; };
        if (std::none_of(piece.limits.begin(), piece.limits.end(), isOfFace))
          piece.limits.push_back(behindCorner(v, corner));
        coverAround(corner, point, piece.reach);
      }
      for (const Trim& trim : trimsOf({Origin::Kind::vertex, v})) addTrim(trim, piece.limits);
    }
    if (join.isOpenedApex) return addBehindFlanks(std::move(piece));
    offset_.vertexPieces.push_back(std::move(piece));
  }

  // The tip of a cone ends at the faces beside it. It is behind them all, or where they meet in a hollow, behind any.
  void addBehindFlanks(VertexPiece piece) {
    const PartVertex& apex = part_.vertices[piece.vertex];
    const Star& star = index_.star(piece.vertex);
    const auto isHollow = [](const Star::Ray& ray) { return ray.frame.turn < -kTangentTurn; };
    const bool isBehindAny = std::any_of(star.rays.begin(), star.rays.end(), isHollow);
    if (piece.limits.size() == 1) piece.limits.front().fan = nullptr;
    for (const Star::Corner& corner : star.corners) {
      if (apex.isPoleOf(corner.face)) continue;
      coverAround(corner, apex.point, piece.reach);
      VertexPiece& limited = isBehindAny ? offset_.vertexPieces.emplace_back(piece) : piece;
      limited.limits.push_back(behind(corner.face, Hint::fixed, corner.uv));
    }
    if (!isBehindAny) offset_.vertexPieces.push_back(std::move(piece));
  }

  std::vector<Trim> trimsOf(const Origin& piece) const {
    const auto found = offset_.trims.find(piece);
    return found == offset_.trims.end() ? std::vector<Trim>() : found->second;
  }

  void addTrim(const Trim& trim, std::vector<Limit>& limits) {
    Limit& limit = limits.emplace_back(behind(trim.face, Hint::fixed, trim.uv));
    limit.from = trim.from;
    limit.to = trim.to;
    Patch& patch = offset_.patches[trim.face];
    for (const Vec3& p : trim.cutOff) {
      const Foot foot = patch.surface->project(p, trim.uv);
      patch.cover(p - foot.normal * foot.height, foot.uv);
    }
  }

  void addBead(const Bead& bead) {
    // The poles are at the sides, where they are buried.
    const Frame frame = Frame::along(bead.centre, unit(anyPerpendicular(unit(bead.spot - bead.centre))));
    offset_.patchOfBead.push_back(
        addPatch(shared(Analytic::sphere(frame, bead.radius)), Origin::Kind::face, bead.face));
    for (const Vec3& axis : {frame.x, frame.y, frame.z})
      for (const double side : {-1.0, 1.0}) offset_.patches.back().cover(bead.centre + axis * (side * bead.radius), {});
  }

  const PartIndex& index_;
  const Part& part_;
  const Request& request_;
  const Tolerances& tolerances_;
  InitialOffset& offset_;
};

}  // namespace

InitialOffset buildInitialOffset(const PartIndex& index, const Request& request, const Adjustments& adjustments,
                                 const Depth& depth, const Tolerances& tolerances, Memo<EdgeJoin>& joins,
                                 Memo<SheetTiles>& tiles) {
  InitialOffset offset;
  offset.joins = planJoins(index, request, adjustments.blunted, tolerances, joins);
  offset.beads = adjustments.beads;
  offset.trims = adjustments.trims;
  addConvexTrims(index, request, tolerances, offset.trims);
  offset.collapsed = adjustments.collapsed;
  for (const Infill& infill : adjustments.infills) {
    if (!adjustments.allows(infill)) continue;
    offset.infillPieces.push_back(pieceOf(infill, index, request));
    prolongJoints(offset.infillPieces.back(), index.part(), offset.joins);
  }
  offset.heights = request.thickness;
  for (const auto& [face, share] : adjustments.thickening) offset.heights[face] *= 1 + share;
  Builder(index, request, tolerances, offset).run();
  offset.sheets = mergeIntoSheets(offset.patches, adjustments.seamings, depth, tolerances, tiles);
  return offset;
}

}  // namespace scallop::shelling
