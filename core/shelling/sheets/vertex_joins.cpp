#include "core/shelling/sheets/vertex_joins.h"

#include "core/geometry/analytic.h"
#include "core/geometry/segments.h"
#include "core/shelling/numbers/sheets.h"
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

class VertexPlanner {
 public:
  VertexPlanner(const PartIndex& index, const Request& request, const std::set<int>& squared,
                const Tolerances& tolerances, Joins& joins)
      : index_(index),
        part_(index.part()),
        request_(request),
        squared_(squared),
        tolerances_(tolerances),
        joins_(joins) {}

  void run() {
    joins_.vertices.resize(part_.vertices.size());
    forEachIndex(countOf(part_.vertices), [&](int vertex) {
      planVertex(vertex);
      measureJointsOverMitres(vertex);
    });
  }

 private:
  std::array<double, 2> thicknessAt(int edge) const { return request_.thicknessAt(part_.edges[edge]); }

  double heightAbove(int face, const Vec3& p, Vec2 hint) const {
    return part_.faces[face].surface->project(p, hint).height * index_.frontSense(face);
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

  // Between a corner's front and the way to the tip. The tip of an opened cone is on its axis, so only the cone counts.
  double cosineToTip(int vertex, const Star::Corner& corner) const {
    if (joins_.vertices[vertex].isOpenedApex) {
      if (!part_.vertices[vertex].isPoleOf(corner.face)) return 1;
      const Analytic* exact = part_.faces[corner.face].surface->analytic();
      if (exact != nullptr && exact->kind() == Analytic::Kind::cone) return std::abs(std::sin(exact->angle()));
    }
    return dot(corner.front, index_.star(vertex).tip);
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
        join.reach = std::max(join.reach, thickest / std::max(cosineToTip(vertex, corner), kLeastTipCosine));
      join.mitred = true;
    }
    bool squared = squared_.count(vertex) > 0 || (rounds && evenMitres) || join.reach > kMitreLimit * thickest;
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
    return open >= (star.isTip ? 2 : 3) && part_.vertices[vertex].spokes.empty() && squared_.count(vertex) == 0;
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
    // Near the border of a surface, or beside a ledge, the slab that would bury the end of a round join may be missing.
    const bool mayShow = part_.isOpenSurface() || (join.fill == Fill::round && joins_.hasSideFaceAt(star));
    const auto isPassed = [&](const Star::Corner& corner) {
      return request_.thickness[corner.face] == 0 && endsInSideFace(star, ray, corner.face);
    };
    // A slab that ends in a side face is not cut by the opened face, so the round join beside it ends square too.
    const bool endsWithSlab =
        join.fill == Fill::round && std::any_of(star.corners.begin(), star.corners.end(), isPassed);
    end.squared = star.isFree || endsWithSlab || (squared && !star.isTip && mayShow);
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
  const std::set<int>& squared_;
  const Tolerances& tolerances_;
  Joins& joins_;
};

}  // namespace

void planVertexJoins(const PartIndex& index, const Request& request, const std::set<int>& squared,
                     const Tolerances& tolerances, Joins& joins) {
  VertexPlanner(index, request, squared, tolerances, joins).run();
}

}  // namespace scallop::shelling
