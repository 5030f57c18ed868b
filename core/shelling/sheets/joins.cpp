#include "core/shelling/sheets/joins.h"

#include "core/shelling/numbers/sheets.h"
#include "core/shelling/sheets/free_edges.h"
#include "core/shelling/sheets/mitre_reach.h"
#include "core/shelling/sheets/vertex_joins.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::joins;

namespace {

using Fill = EdgeJoin::Fill;

class Planner {
 public:
  Planner(const PartIndex& index, const Request& request, const Blunted& blunted, const Tolerances& tolerances)
      : index_(index), part_(index.part()), request_(request), blunted_(blunted), tolerances_(tolerances) {}

  Joins run(Memo<EdgeJoin>& memo) {
    joins_.edges.resize(part_.edges.size());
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
    planVertexJoins(index_, request_, blunted_.vertices, tolerances_, joins_);
    return std::move(joins_);
  }

 private:
  std::array<double, 2> thicknessAt(int edge) const { return request_.thicknessAt(part_.edges[edge]); }

  bool isBlunt(int edge) const { return blunted_.edges.count(edge) + blunted_.unmet.count(edge) > 0; }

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
      // A boss that is too thin to hollow is tight too, but it is no fillet at the opening.
      if (!opening || !isTight(1 - side) || (isTight(side) && openingTangentTo_[edge.faces[side]])) continue;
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

bool Joins::hasSideFaceAt(const Star& star) const {
  return std::any_of(star.rays.begin(), star.rays.end(), [&](const Star::Ray& ray) { return edges[ray.edge].side; });
}

Joins planJoins(const PartIndex& index, const Request& request, const Blunted& blunted, const Tolerances& tolerances,
                Memo<EdgeJoin>& memo) {
  return Planner(index, request, blunted, tolerances).run(memo);
}

}  // namespace scallop::shelling
