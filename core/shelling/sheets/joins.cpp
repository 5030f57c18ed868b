#include "core/shelling/sheets/joins.h"

#include "core/geometry/analytic.h"
#include "core/geometry/segments.h"
#include "core/shelling/numbers/sheets.h"
#include "core/shelling/sheets/free_edges.h"
#include "core/shelling/sheets/mitre_reach.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::joins;

namespace {

using Fill = EdgeJoin::Fill;

// The point of their convex hull that is nearest to the origin, from a little too far.
Vec3 nearestInHull(const std::vector<Vec3>& points) {
  Vec3 nearest = points.front();
  for (int round = 0; round < kHullRounds; ++round) {
    const Vec3 extreme = *std::min_element(
        points.begin(), points.end(), [&](const Vec3& a, const Vec3& b) { return dot(a, nearest) < dot(b, nearest); });
    if (dot(extreme, nearest) > kHullAccuracy * squaredNorm(nearest)) break;
    nearest = lerp(nearest, extreme, shareAlong({}, nearest, extreme));
  }
  return nearest;
}

class Planner {
 public:
  Planner(const PartIndex& index, const Request& request, const Blunted& blunted, const Tolerances& tolerances)
      : index_(index), part_(index.part()), request_(request), blunted_(blunted), tolerances_(tolerances) {}

  Joins run(Memo<EdgeJoin>& memo) {
    joins_.edges.resize(part_.edges.size());
    joins_.vertices.resize(part_.vertices.size());
    findTangentOpenings();
    const FreeEdges freeEdges(index_, request_, tolerances_);
    forEachIndex(countOf(part_.edges), [&](int edge) {
      joins_.edges[edge] = memo.get(Fingerprint::of(edge, isBlunt(edge)), [&] {
        planEdge(edge);
        joins_.edges[edge].passedDepth = freeEdges.passedDepth(edge);
        for (const int side : {0, 1})
          if (freeEdges.leavesBare(edge, side)) addLedge(edge, side);
        return joins_.edges[edge];
      });
      for (const int side : {0, 1})
        if (blunted_.ledges.count({edge, side}) > 0) addLedge(edge, side);
    });
    forEachIndex(countOf(part_.vertices), [&](int vertex) {
      planVertex(vertex);
      measureJointsOverMitres(vertex);
    });
    return std::move(joins_);
  }

 private:
  std::array<double, 2> thicknessAt(int edge) const {
    return {request_.thickness[part_.edges[edge].faces[0]], request_.thickness[part_.edges[edge].faces[1]]};
  }

  bool isBlunt(int edge) const { return blunted_.edges.count(edge) + blunted_.unmet.count(edge) > 0; }

  double heightAbove(int face, const Vec3& p, Vec2 hint) const {
    return part_.faces[face].surface->project(p, hint).height * index_.frontSense(face);
  }

  // The last stretch before the pole of a spline says little about how the faces meet.
  double clearOfPole(int e, int end) const {
    const PartEdge& edge = part_.edges[e];
    const std::vector<Spoke>& spokes = part_.vertices[edge.vertices[end]].spokes;
    const auto isSpline = [&](const Spoke& spoke) {
      return holds(edge.faces, spoke.face) && !part_.faces[spoke.face].surface->analytic();
    };
    const double share = std::any_of(spokes.begin(), spokes.end(), isSpline)
                             ? std::min(kPoleShare, tolerances_.sideStep / index_.path(e).length())
                             : 0;
    return end == 0 ? lerp(edge.first, edge.last, share) : lerp(edge.last, edge.first, share);
  }

  void planEdge(int edge) {
    const std::array<double, 2> t = thicknessAt(edge);
    EdgeJoin& join = joins_.edges[edge];
    join.thicker = t[1] > t[0] ? 1 : 0;
    join.reach = t[join.thicker];
    if (join.reach == 0) return;
    join.handovers = Handovers(index_, request_, edge);
    const std::vector<double> at = index_.stations(edge, clearOfPole(edge, 0), clearOfPole(edge, 1));
    std::vector<EdgeFrame> frames;
    double least = kPi, most = -kPi;
    for (const double s : at) {
      frames.push_back(index_.frameAt(edge, s));
      least = std::min(least, frames.back().turn);
      most = std::max(most, frames.back().turn);
    }
    // On a speck of an edge, normals that swing about are noise, and only the crack beside it needs filling.
    if (t[0] == t[1] && most - least > kPi / 2 && index_.path(edge).length() < tolerances_.margin) {
      join.fill = Fill::mitre;
      return;
    }
    const bool tangent = least < kTangentTurn && most > -kTangentTurn;
    const bool gapes = most > kLeastRoundTurn, blunt = isBlunt(edge);
    if (t[0] == t[1]) {
      join.shared = tangent;
      join.open = gapes;
      if (most < -kLeastRoundTurn) return;
      if (!gapes && least > -kLeastRoundTurn && !blunt && planOverVanishingFillet(edge, join, frames)) return;
      join.fill = Fill::mitre;
      if (!gapes) {
        join.reach *= kReachReserve;
      } else if (request_.round || blunt || !measureFill(index_, request_, edge, frames, join)) {
        join.fill = Fill::round;
        join.reach = kReachReserve * t[0];
      }
      return;
    }
    if (blunt || tangent || part_.edges[edge].isFree() || !planRim(edge, join, frames)) {
      join.side = true;
      join.flush = false;
      join.reach = kReachReserve * t[join.thicker];
      const bool thinSlab = t[1 - join.thicker] > 0;
      join.open = gapes && thinSlab;
      join.fill = !thinSlab || most < -kLeastRoundTurn ? Fill::none : gapes ? Fill::round : Fill::mitre;
    }
  }

  void addLedge(int edge, int side) {
    EdgeJoin& join = joins_.edges[edge];
    if (thicknessAt(edge)[side] < thicknessAt(edge)[1 - side]) return;
    if (!join.side) join.thicker = side;
    (join.thicker == side ? join.side : join.otherSide) = true;
    join.reach = std::max(join.reach, kReachReserve * thicknessAt(edge)[side]);
  }

  // Between faces of different thickness. False if the offsets cannot be brought to meet.
  bool planRim(int edge, EdgeJoin& join, const std::vector<EdgeFrame>& frames) const {
    const std::array<double, 2> t = thicknessAt(edge);
    const bool gapes = frames.front().turn > 0;
    const bool mayTaper = request_.outward && t[1 - join.thicker] == 0;
    bool extends = false;
    for (const EdgeFrame& frame : frames) {
      const double extension = frame.extension(join.thicker, t) / t[join.thicker];
      extends |= extension > -kLeastExtension;
      join.open |= extension > kLeastExtension || (gapes && t[1 - join.thicker] > 0);
      join.flush |= gapes && extension < kFlushExtension;
      if (gapes && extension < 0 && frame.turn < kLeastFlushTurn && !mayTaper) return false;
    }
    if (!gapes && !extends) return true;
    join.fill = gapes ? Fill::mitre : Fill::overhang;
    return measureFill(index_, request_, edge, frames, join);
  }

  // A fillet tighter than the wall leaves no offset. Where it runs into an opening, the face before it is carried on to
  // there.
  bool planOverVanishingFillet(int e, EdgeJoin& join, const std::vector<EdgeFrame>& frames) const {
    const PartEdge& edge = part_.edges[e];
    const EdgeFrame& frame = frames[frames.size() / 2];
    const double t = request_.thickness[edge.faces[0]];
    const auto isTight = [&](int side) { return index_.isTight(e, side, frame, t); };
    for (const int side : {0, 1}) {
      const std::optional<FacePlace>& opening = openingTangentTo_[edge.faces[1 - side]];
      if (!opening || isTight(side) || !isTight(1 - side)) continue;
      EdgeJoin carried = join;
      carried.fill = Fill::overhang;
      carried.thicker = side;
      carried.open = true;
      carried.opening = opening;
      if (!measureFill(index_, request_, e, frames, carried)) continue;
      join = std::move(carried);
      return true;
    }
    return false;
  }

  void findTangentOpenings() {
    openingTangentTo_.resize(part_.faces.size());
    for (int e = 0; e < countOf(part_.edges); ++e)
      for (const int side : {0, 1}) {
        if (thicknessAt(e)[side] > 0 || part_.edges[e].isFree()) continue;
        const EdgeFrame frame = index_.frameAt(e, (part_.edges[e].first + part_.edges[e].last) / 2);
        if (std::abs(frame.turn) < kTangentTurn)
          openingTangentTo_[part_.edges[e].faces[1 - side]] = {part_.edges[e].faces[side], frame.uv[side]};
      }
  }

  // The outline of a fill's cross-section, as steps from the edge.
  std::vector<Vec3> outlineOf(int edge, const EdgeFrame& frame) const {
    const std::array<double, 2> t = thicknessAt(edge);
    const EdgeJoin& join = joins_.edges[edge];
    if (join.fill == Fill::round) {
      const double radius = t[1 - join.thicker];
      return {frame.front[0] * radius, frame.between(0.5) * radius, frame.front[1] * radius};
    }
    Vec3 mitre = frame.mitre(t);
    if (join.opening)
      mitre += frame.beyond[join.thicker] * (kOverhangShare * std::sqrt(join.reach * join.reach - t[0] * t[0]));
    if (!(norm(mitre) <= join.reach)) mitre = unit(frame.front[0] + frame.front[1]) * join.reach;
    if (join.fill == Fill::overhang) return {frame.front[join.thicker] * t[join.thicker], mitre};
    return {frame.front[0] * t[0], mitre, frame.front[1] * t[1]};
  }

  bool isOpenAt(const Star::Ray& ray) const {
    const EdgeJoin& join = joins_.edges[ray.edge];
    if (!join.open) return false;
    return join.fill == Fill::overhang || ray.frame.turn > kLeastRoundTurn;
  }

  bool isOpenedApex(int vertex) const {
    const Star& star = index_.star(vertex);
    const PartVertex& apex = part_.vertices[vertex];
    const auto isOpened = [&](const auto& place) { return request_.thickness[place.face] == 0; };
    return star.isTip && !star.isFree && !apex.spokes.empty() &&
           std::none_of(apex.spokes.begin(), apex.spokes.end(), isOpened) &&
           std::any_of(star.corners.begin(), star.corners.end(), isOpened);
  }

  void planVertex(int vertex) {
    const Star& star = index_.star(vertex);
    VertexJoin& join = joins_.vertices[vertex];
    double thickest = 0;
    join.thickness = star.corners.empty() ? 0 : kInfinity;
    join.isOpenedApex = isOpenedApex(vertex);
    for (const Star::Corner& corner : star.corners) {
      if (join.isOpenedApex && request_.thickness[corner.face] == 0) continue;
      join.thickness = std::min(join.thickness, request_.thickness[corner.face]);
      thickest = std::max(thickest, request_.thickness[corner.face]);
    }
    bool rounds = false, evenMitres = false;
    for (const Star::Ray& ray : star.rays) {
      if (!isOpenAt(ray)) continue;
      const bool round = joins_.edges[ray.edge].fill == Fill::round;
      rounds |= round;
      join.mitred |= !round;
      evenMitres |= !round && thicknessAt(ray.edge)[0] == thicknessAt(ray.edge)[1];
    }
    if (join.thickness == thickest && planConvexCorner(vertex)) return;
    join.reach = thickest;
    if (star.isTip && !part_.vertices[vertex].spokes.empty()) {
      for (const Star::Corner& corner : star.corners)
        if (request_.thickness[corner.face] > 0 || !join.isOpenedApex)
          join.reach = std::max(join.reach, thickest / std::max(dot(corner.front, star.tip), kLeastTipCosine));
      join.mitred = true;
    }
    bool squared = blunted_.vertices.count(vertex) > 0 || (rounds && evenMitres) || join.reach > kMitreLimit * thickest;
    for (const Star::Ray& ray : star.rays) squared = !planEnd(star, ray, squared) || squared;
    join.round = squared || rounds || request_.round;
    if (join.round) join.reach = thickest;
    for (const Star::Ray& ray : star.rays) {
      if (squared) planEnd(star, ray, true);
      const EdgeJoin& edge = joins_.edges[ray.edge];
      const EdgeJoin::End& end = edge.ends[ray.end];
      if (end.open) join.reach = std::max(join.reach, std::hypot(edge.reach, end.prolonged));
    }
    join.mitred = join.mitred && !squared;
    join.sideways = std::sqrt(std::max(join.reach * join.reach - join.thickness * join.thickness, 0.0));
  }

  // The more obliquely a smooth edge meets a mitred one, the farther its joint runs before it leaves the mitre.
  void measureJointsOverMitres(int vertex) {
    const Star& star = index_.star(vertex);
    VertexJoin& join = joins_.vertices[vertex];
    for (const Star::Ray& mitred : star.rays) {
      if (!isOpenAt(mitred) || joins_.edges[mitred.edge].fill != Fill::mitre) continue;
      for (const int side : {0, 1}) {
        const int face = part_.edges[mitred.edge].faces[side];
        const double width =
            std::sqrt(std::pow(joins_.edges[mitred.edge].reach, 2) - std::pow(request_.thickness[face], 2));
        for (const SmoothBorder& border : smoothBordersOf(index_, request_, star, face)) {
          const double sine = norm(cross(mitred.direction, border.ray->direction));
          if (sine * kMitreLimit * join.thickness > width)
            join.overMitre = std::max(join.overMitre, kProlongReserve * width / sine);
        }
      }
    }
  }

  bool isConvexCorner(int vertex) const {
    const Star& star = index_.star(vertex);
    int open = 0;
    for (const Star::Ray& ray : star.rays) {
      const EdgeJoin& join = joins_.edges[ray.edge];
      if (join.fill != Fill::mitre || join.side || ray.frame.turn < -kTangentTurn) return false;
      if (isOpenAt(ray) && continuationOf(part_, request_, star, ray)) return false;
      open += ray.frame.turn > kTangentTurn ? 1 : 0;
    }
    return open >= (star.isTip ? 2 : 3) && part_.vertices[vertex].spokes.empty() &&
           blunted_.vertices.count(vertex) == 0;
  }

  // There the wall is simply what is behind the offsets of all the faces, however many they are.
  bool planConvexCorner(int vertex) {
    if (!isConvexCorner(vertex)) return false;
    const Star& star = index_.star(vertex);
    VertexJoin& join = joins_.vertices[vertex];
    std::vector<Vec3> fronts;
    bool isFlat = true;
    for (const Star::Corner& corner : star.corners) {
      const Analytic* exact = part_.faces[corner.face].surface->analytic();
      isFlat = isFlat && exact != nullptr && exact->kind() == Analytic::Kind::plane;
      fronts.push_back(corner.front);
    }
    // No point of the corner is farther out than the tip of the narrowest round cone that touches all its faces.
    double reach = join.thickness / norm(nearestInHull(fronts));
    if (!(reach <= kMitreLimit * join.thickness)) return false;
    for (const Star::Ray& ray : star.rays) {
      planEndAtConvexCorner(star, ray);
      if (!isFlat) reach = std::max(reach, joins_.edges[ray.edge].reach);
    }
    join.convex = join.mitred = true;
    join.reach = reach * (isFlat ? kReachReserve : kCurvedCornerReserve);
    join.sideways = std::sqrt(join.reach * join.reach - join.thickness * join.thickness);
    return true;
  }

  void planEndAtConvexCorner(const Star& star, const Star::Ray& ray) {
    EdgeJoin::End& end = joins_.edges[ray.edge].ends[ray.end] = {};
    end.open = isOpenAt(ray);
    end.overlap = star.slack + tolerances_.outline;
    for (int c = 0; c < countOf(star.corners) && end.open; ++c) {
      const Star::Corner& corner = star.corners[c];
      const auto isOwn = [&](const Vec3& front) { return angleBetween(front, corner.front) < kTangentTurn; };
      if (isOwn(ray.frame.front[0]) || isOwn(ray.frame.front[1])) continue;
      end.cutBy.push_back(c);
      const double slope = std::max(-dot(corner.front, ray.direction), kLeastCrossingAngle);
      for (const Vec3& step : outlineOf(ray.edge, ray.frame)) {
        const double standsOut = dot(corner.front, step) - request_.thickness[corner.face];
        end.cutFrom = std::max(end.cutFrom, kCutReserve * standsOut / slope);
      }
    }
    end.cutFrom += tolerances_.margin;
  }

  // A fillet that is tighter than the wall has no offset, so the mitre before it runs on in its place.
  bool hasTightFace(const Star::Ray& ray) const {
    const std::array<double, 2> t = thicknessAt(ray.edge);
    return index_.isTight(ray.edge, 0, ray.frame, t[0]) || index_.isTight(ray.edge, 1, ray.frame, t[1]);
  }

  // How far the faces at a vertex are carried on over vanishing fillets. A round join between them goes with them.
  double wayToOpening(const Star& star) const {
    double way = 0;
    for (const Star::Ray& ray : star.rays)
      if (joins_.edges[ray.edge].opening) way = std::max(way, joins_.edges[ray.edge].reach);
    return way;
  }

  // False if the fill would have to be prolonged past the limit.
  bool planEnd(const Star& star, const Star::Ray& ray, bool squared) {
    EdgeJoin& join = joins_.edges[ray.edge];
    EdgeJoin::End& end = join.ends[ray.end] = {};
    end.open = isOpenAt(ray);
    end.overlap = star.slack + tolerances_.outline;
    if (const Star::Ray* next = continuationOf(part_, request_, star, ray);
        next && joins_.edges[next->edge].fill == join.fill) {
      end.overlap += join.reach * angleBetween(ray.direction, -next->direction);
      if (end.open && join.fill == Fill::mitre && !hasTightFace(ray) && hasTightFace(*next))
        end.prolonged = std::min(index_.path(next->edge).length(), join.reach);
      if (end.open && join.fill == Fill::round && !hasTightFace(ray)) end.prolonged = wayToOpening(star);
      return true;
    }
    if (!end.open) return true;
    // Near the border of a surface, the face that would bury the end of a round join may be missing.
    end.squared = star.isFree || (squared && !star.isTip && part_.isOpenSurface());
    if (end.squared) return true;
    const std::array<double, 2> t = thicknessAt(ray.edge);
    const auto differs = [&](const Star::Corner& corner) {
      return request_.thickness[corner.face] != t[1 - join.thicker];
    };
    if (join.fill == Fill::round && std::none_of(star.corners.begin(), star.corners.end(), differs)) return true;
    if (squared) {
      if (join.fill == Fill::overhang) cutOffLip(star, ray, end);
      end.squared = end.cutBy.empty();
      return true;
    }

    double cutAt = kInfinity, buriedAt = -kInfinity;
    bool tooFar = false;
    int decisive = -1;
    for (int c = 0; c < countOf(star.corners); ++c) {
      const Star::Corner& corner = star.corners[c];
      const double slope = -dot(corner.front, ray.direction);
      if (std::abs(slope) < kTangentTurn || (join.fill == Fill::round && !differs(corner))) continue;
      if (slope > 0 && slope * kMitreLimit < 1 && endsInSideFace(star, ray, corner.face)) continue;
      double from = kInfinity, to = -kInfinity, standsOut = 0;
      for (const Vec3& step : outlineOf(ray.edge, ray.frame)) {
        const double along = (request_.thickness[corner.face] - dot(corner.front, step)) / slope;
        from = std::min(from, along);
        to = std::max(to, along);
        standsOut = std::max(standsOut, std::hypot(std::max(along, 0.0), norm(step)));
      }
      const bool within = standsOut <= kMitreLimit * t[join.thicker];
      tooFar |= !within;
      if (slope > 0) {
        if (const int round = roundRayTo(star, ray, corner.face); round >= 0) end.upTo.push_back(round);
        const auto cutsAlready = [&](int other) { return star.corners[other].face == corner.face; };
        if (std::none_of(end.cutBy.begin(), end.cutBy.end(), cutsAlready)) end.cutBy.push_back(c);
        end.cutFrom = std::max(end.cutFrom, -kCutReserve * from);
        if (within && to < cutAt) cutAt = to, decisive = c;
      } else if (within && to > buriedAt) {
        buriedAt = to;
        if (cutAt == kInfinity) decisive = c;
      }
    }
    if (decisive < 0) {
      end.squared = !tooFar && join.fill != Fill::round;
      return !tooFar;
    }
    end.cutFrom += tolerances_.margin;
    const bool cut = cutAt < kInfinity;
    end.prolonged = kProlongReserve * clearOf(ray, star.corners[decisive], cut, std::max(cut ? cutAt : buriedAt, 0.0)) +
                    tolerances_.margin;
    return true;
  }

  // Whether the slab of one of the ray's faces ends in a side face at its edge with `face`, and so is not cut by it.
  bool endsInSideFace(const Star& star, const Star::Ray& ray, int face) const {
    return std::any_of(star.rays.begin(), star.rays.end(), [&](const Star::Ray& rim) {
      const EdgeJoin& join = joins_.edges[rim.edge];
      const std::array<int, 2>& faces = part_.edges[rim.edge].faces;
      return join.side && faces[1 - join.thicker] == face && holds(part_.edges[ray.edge].faces, faces[join.thicker]);
    });
  }

  // Where a rim turns only a little, as on a thread, its overhang would stand far out through the next face's offset.
  void cutOffLip(const Star& star, const Star::Ray& ray, EdgeJoin::End& end) const {
    const Vec3 tip = outlineOf(ray.edge, ray.frame).back();
    for (int c = 0; c < countOf(star.corners); ++c) {
      const Star::Corner& corner = star.corners[c];
      const double thickness = request_.thickness[corner.face], slope = -dot(corner.front, ray.direction);
      const double standsOut = dot(corner.front, tip) - thickness;
      if (slope < kTangentTurn || slope * kMitreLimit > 1 || standsOut <= 0 ||
          thickness < thicknessAt(ray.edge)[joins_.edges[ray.edge].thicker])
        continue;
      end.cutBy.push_back(c);
      end.cutFrom = std::max(end.cutFrom, kCutReserve * standsOut / slope + tolerances_.margin);
      // What is left runs on into the mitre between the two faces.
      end.prolonged = std::max(end.prolonged, kCutReserve * slope * norm(tip) + tolerances_.margin);
    }
  }

  // The ray with a round join between `face` and the thicker face of a rim, or -1.
  int roundRayTo(const Star& star, const Star::Ray& rim, int face) const {
    const int own = part_.edges[rim.edge].faces[joins_.edges[rim.edge].thicker];
    for (int r = 0; r < countOf(star.rays); ++r) {
      const std::array<int, 2>& faces = part_.edges[star.rays[r].edge].faces;
      if (&star.rays[r] != &rim && joins_.edges[star.rays[r].edge].fill == Fill::round && holds(faces, own) &&
          holds(faces, face))
        return r;
    }
    return -1;
  }

  // Lengthens the estimate `flat` until the fill has passed the offset of a face that may be curved.
  double clearOf(const Star::Ray& ray, const Star::Corner& corner, bool cut, double flat) const {
    const double thickness = thicknessAt(ray.edge)[joins_.edges[ray.edge].thicker];
    for (int step = 0; step < kClearingSteps; ++step) {
      const double length = flat + kClearingStride * thickness * step;
      const EdgeFrame frame =
          index_.frameAt(ray.edge, index_.pastEnd(ray.edge, ray.end, length + tolerances_.margin / 2));
      const std::vector<Vec3> outline = outlineOf(ray.edge, frame);
      if (std::all_of(outline.begin(), outline.end(), [&](const Vec3& away) {
            return (heightAbove(corner.face, frame.point + away, corner.uv) > request_.thickness[corner.face]) == cut;
          }))
        return length;
    }
    return flat;
  }

  const PartIndex& index_;
  const Part& part_;
  const Request& request_;
  const Blunted& blunted_;
  const Tolerances& tolerances_;
  Joins joins_;
  std::vector<std::optional<FacePlace>> openingTangentTo_;  // for each face
};

}  // namespace

double EdgeJoin::reachAt(double s) const {
  if (fill == Fill::round || side || stations.empty() || s < stations.front() || s > stations.back()) return reach;
  const int i = intervalOf(stations, s);
  return std::max(reaches[i], reaches[i + 1]);
}

Joins planJoins(const PartIndex& index, const Request& request, const Blunted& blunted, const Tolerances& tolerances,
                Memo<EdgeJoin>& memo) {
  return Planner(index, request, blunted, tolerances).run(memo);
}

}  // namespace scallop::shelling
