#include "core/shelling/joins.h"

#include "core/geometry/indices.h"
#include "core/geometry/parallel.h"

namespace scallop::shelling {
namespace {

using Fill = EdgeJoin::Fill;

// A rim that gapes by less than this would taper the wall if it were cut flush, so it gets a side face.
constexpr double kLeastFlushTurn = 65 * kPi / 180;
// An extension under this share of the thickness is lost in the margins.
constexpr double kLeastExtension = 0.02;

class Planner {
 public:
  Planner(const PartIndex& index, const Request& request, const Blunted& blunted, const Tolerances& tolerances)
      : index_(index), part_(index.part()), request_(request), blunted_(blunted), tolerances_(tolerances) {}

  Joins run() {
    joins_.edges.resize(part_.edges.size());
    joins_.vertices.resize(part_.vertices.size());
    forEachIndex(countOf(part_.edges), [&](int edge) { planEdge(edge); });
    forEachIndex(countOf(part_.vertices), [&](int vertex) { planVertex(vertex); });
    return std::move(joins_);
  }

 private:
  std::array<double, 2> thicknessAt(int edge) const {
    return {request_.thickness[part_.edges[edge].faces[0]], request_.thickness[part_.edges[edge].faces[1]]};
  }

  double heightAbove(int face, const Vec3& p, Vec2 hint) const {
    return part_.faces[face].surface->project(p, hint).height * index_.frontSense(face);
  }

  void planEdge(int edge) {
    const std::array<double, 2> t = thicknessAt(edge);
    EdgeJoin& join = joins_.edges[edge];
    join.thicker = t[1] > t[0] ? 1 : 0;
    join.reach = t[join.thicker];
    if (join.reach == 0) return;
    const std::vector<double> at = stationsOf(index_, edge, part_.edges[edge].first, part_.edges[edge].last);
    std::vector<EdgeFrame> frames;
    double least = kPi, most = -kPi;
    for (const double s : at) {
      frames.push_back(index_.frameAt(edge, s));
      least = std::min(least, frames.back().turn);
      most = std::max(most, frames.back().turn);
    }
    const bool tangent = least < kTangentTurn && most > -kTangentTurn;
    const bool gapes = most > kLeastRoundTurn, blunt = blunted_.edges.count(edge) > 0;
    if (t[0] == t[1]) {
      join.shared = tangent;
      join.open = gapes;
      if (most < -kLeastRoundTurn) return;
      join.fill = Fill::mitre;
      if (!gapes) {
        join.reach *= 1.05;
      } else if (request_.round || blunt || !findReach(edge, join, at, frames)) {
        join.fill = Fill::round;
        join.reach = 1.05 * t[0];
      }
      return;
    }
    if (blunt || tangent || !planRim(edge, join, at, frames)) {
      join.side = true;
      join.flush = false;
      join.reach = 1.05 * t[join.thicker];
      const bool thinSlab = t[1 - join.thicker] > 0;
      join.open = gapes && thinSlab;
      join.fill = !thinSlab || most < -kLeastRoundTurn ? Fill::none : gapes ? Fill::round : Fill::mitre;
    }
  }

  // Between faces of different thickness. False if the offsets cannot be brought to meet.
  bool planRim(int edge, EdgeJoin& join, const std::vector<double>& at, const std::vector<EdgeFrame>& frames) const {
    const std::array<double, 2> t = thicknessAt(edge);
    const bool gapes = frames.front().turn > 0;
    const bool mayTaper = request_.outward && t[1 - join.thicker] == 0;
    bool extends = false;
    for (const EdgeFrame& frame : frames) {
      const double extension = frame.extension(join.thicker, t) / t[join.thicker];
      extends |= extension > -kLeastExtension;
      join.open |= extension > kLeastExtension || (gapes && t[1 - join.thicker] > 0);
      join.flush |= gapes && extension < 0.2;
      if (gapes && extension < 0 && frame.turn < kLeastFlushTurn && !mayTaper) return false;
    }
    if (!gapes && !extends) return true;
    join.fill = gapes ? Fill::mitre : Fill::overhang;
    return findReach(edge, join, at, frames);
  }

  // The least distance at which the fill is closed on the true surfaces. False if that is past the limit.
  bool findReach(int edge, EdgeJoin& join, const std::vector<double>& at, const std::vector<EdgeFrame>& frames) const {
    const std::array<double, 2> t = thicknessAt(edge);
    const double limit = kMitreLimit * t[join.thicker];
    double reach = t[join.thicker];
    for (const EdgeFrame& frame : frames)
      if (frame.turn > 0 || (t[0] != t[1] && frame.extension(join.thicker, t) > 0)) reach = std::max(reach, norm(frame.mitre(t)));
    if (reach > limit) return false;
    reach *= 1.08;
    for (int i = 0; i < countOf(frames); ++i)
      while (reachesOut(edge, join, at[i], frames[i], reach))
        if ((reach *= 1.15) > 1.15 * limit) return false;
    join.reach = 1.05 * reach;
    return true;
  }

  bool reachesOut(int e, const EdgeJoin& join, double s, const EdgeFrame& frame, double radius) const {
    constexpr int kRays = 16;
    const PartEdge& edge = part_.edges[e];
    const std::array<double, 2> t = thicknessAt(e);
    const int thick = join.thicker, thin = 1 - thick;
    const double sweep = join.fill == Fill::mitre ? frame.turn : kPi / 2;
    const CurveJet jet = edge.curve->jet(s);
    for (int i = 0; i <= kRays && sweep > 0; ++i) {
      const double angle = sweep * i / kRays;
      const Vec3 away = (frame.front[thick] * std::cos(angle) + frame.beyond[thick] * std::sin(angle)) * radius;
      if (dot(away, jet.d2) > squaredNorm(jet.d1)) continue;  // past the centre of the edge's own bend
      const Vec3 p = frame.point + away;
      if (heightAbove(edge.faces[thick], p, frame.uv[thick]) >= t[thick]) continue;
      const double other = heightAbove(edge.faces[thin], p, frame.uv[thin]);
      if (join.fill == Fill::mitre ? other < t[thin] : other > 0) return true;
    }
    return false;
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
    if (!(norm(mitre) <= join.reach)) mitre = unit(frame.front[0] + frame.front[1]) * join.reach;
    if (join.fill == Fill::overhang) return {frame.front[join.thicker] * t[join.thicker], mitre};
    return {frame.front[0] * t[0], mitre, frame.front[1] * t[1]};
  }

  bool isOpenAt(const Star::Ray& ray) const {
    const EdgeJoin& join = joins_.edges[ray.edge];
    if (!join.open) return false;
    return join.fill == Fill::overhang || ray.frame.turn > kLeastRoundTurn;
  }

  // The ray whose fill carries on that of `ray` through the vertex, if there is one.
  const Star::Ray* continuation(const Star& star, const Star::Ray& ray) const {
    for (const Star::Ray& other : star.rays) {
      const int flip = ray.end == other.end ? 1 : 0;
      const auto matches = [&](int side) {
        return angleBetween(ray.frame.front[side], other.frame.front[side ^ flip]) < kLeastRoundTurn &&
               thicknessAt(ray.edge)[side] == thicknessAt(other.edge)[side ^ flip];
      };
      if (joins_.edges[other.edge].fill == joins_.edges[ray.edge].fill && matches(0) && matches(1) &&
          angleBetween(ray.direction, -other.direction) < kLeastRoundTurn)
        return &other;
    }
    return nullptr;
  }

  void planVertex(int vertex) {
    const Star& star = index_.star(vertex);
    VertexJoin& join = joins_.vertices[vertex];
    double thickest = 0;
    join.thickness = star.corners.empty() ? 0 : kInfinity;
    for (const Star::Corner& corner : star.corners) {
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
    join.reach = thickest;
    if (star.isTip && !part_.vertices[vertex].spokes.empty()) {
      for (const Star::Corner& corner : star.corners)
        join.reach = std::max(join.reach, thickest / std::max(dot(corner.front, star.tip), 1e-3));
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

  // False if the fill would have to be prolonged past the limit.
  bool planEnd(const Star& star, const Star::Ray& ray, bool squared) {
    EdgeJoin& join = joins_.edges[ray.edge];
    EdgeJoin::End& end = join.ends[ray.end] = {};
    end.open = isOpenAt(ray);
    end.overlap = star.slack + tolerances_.outline;
    if (const Star::Ray* next = continuation(star, ray)) {
      end.overlap += join.reach * angleBetween(ray.direction, -next->direction);
      return true;
    }
    if (!end.open) return true;
    const std::array<double, 2> t = thicknessAt(ray.edge);
    const auto differs = [&](const Star::Corner& corner) { return request_.thickness[corner.face] != t[1 - join.thicker]; };
    if (join.fill == Fill::round && std::none_of(star.corners.begin(), star.corners.end(), differs)) return true;
    if (squared) {
      end.squared = true;
      return true;
    }

    double cutAt = kInfinity, buriedAt = -kInfinity;
    bool tooFar = false;
    int decisive = -1;
    for (int c = 0; c < countOf(star.corners); ++c) {
      const Star::Corner& corner = star.corners[c];
      const double slope = -dot(corner.front, ray.direction);
      if (std::abs(slope) < kTangentTurn || (join.fill == Fill::round && !differs(corner))) continue;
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
        end.cutBy.push_back(c);
        end.cutFrom = std::max(end.cutFrom, -1.5 * from);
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
    end.prolonged = 1.2 * clearOf(ray, star.corners[decisive], cut, std::max(cut ? cutAt : buriedAt, 0.0)) + tolerances_.margin;
    return true;
  }

  // The ray with a round join between `face` and the thicker face of a rim, or -1.
  int roundRayTo(const Star& star, const Star::Ray& rim, int face) const {
    const int own = part_.edges[rim.edge].faces[joins_.edges[rim.edge].thicker];
    for (int r = 0; r < countOf(star.rays); ++r) {
      const std::array<int, 2>& faces = part_.edges[star.rays[r].edge].faces;
      if (&star.rays[r] != &rim && joins_.edges[star.rays[r].edge].fill == Fill::round && holds(faces, own) && holds(faces, face))
        return r;
    }
    return -1;
  }

  // Lengthens the estimate `flat` until the fill has passed the offset of a face that may be curved.
  double clearOf(const Star::Ray& ray, const Star::Corner& corner, bool cut, double flat) const {
    const double thickness = thicknessAt(ray.edge)[joins_.edges[ray.edge].thicker];
    for (int step = 0; step < 14; ++step) {
      const double length = flat + 0.15 * thickness * step;
      const EdgeFrame frame = index_.frameAt(ray.edge, pastEnd(index_, ray.edge, ray.end, length + tolerances_.margin / 2));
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
};

}  // namespace

Joins planJoins(const PartIndex& index, const Request& request, const Blunted& blunted, const Tolerances& tolerances) {
  return Planner(index, request, blunted, tolerances).run();
}

double pastEnd(const PartIndex& index, int e, int end, double length) {
  const PartEdge& edge = index.part().edges[e];
  const double span = edge.last - edge.first, at = end == 0 ? edge.first : edge.last;
  const double speed = std::max(norm(edge.curve->jet(at).d1), 0.2 * index.path(e).length() / span);
  double step = length / speed;
  if (edge.curve->period() > 0) step = std::min({step, std::max(edge.curve->period() - span, 0.0) / 2, edge.curve->period() / 4});
  return end == 0 ? at - step : at + step;
}

std::vector<double> stationsOf(const PartIndex& index, int e, double first, double last) {
  const PartEdge& edge = index.part().edges[e];
  const bool simple = index.part().faces[edge.faces[0]].surface->analytic() && index.part().faces[edge.faces[1]].surface->analytic();
  return flatSteps(*edge.curve, first, last, 0.2, !simple ? 24 : dynamic_cast<const Line*>(edge.curve.get()) ? 2 : 8);
}

}  // namespace scallop::shelling
