#include "core/shelling/faces/exact_edges.h"

#include <map>

#include "core/shelling/faces/collocation.h"
#include "core/shelling/shapes/crossing.h"
#include "core/support/parallel.h"

namespace scallop::shelling {
namespace {

using namespace numbers::exact_edges;
using numbers::smooth_curves::kDegree;

struct Side {
  const Boundary::Face* face;
  Boundary::Coedge* coedge;
};

// A point of each of an exact edge's curves.
using Place = std::array<Vec3, 3>;

class EdgeFitter {
 public:
  EdgeFitter(const Edge& edge, std::array<Vec3, 2> nodes, std::array<Side, 2> sides, const Tolerances& tolerances)
      : edge_(edge), sides_(sides), tolerances_(tolerances) {
    for (const int end : {0, 1}) {
      const Vec3 miss = nodes[end] - edge.curve->point(end == 0 ? edge.first : edge.last);
      if (norm(miss) < kFarthestInWelds * tolerances.weld) toNodes_[end] = miss;
    }
  }

  // The error of the first curve is how far the edge has moved.
  std::optional<ExactEdge> run() const {
    for (std::vector<double> ends{edge_.first, edge_.last}; countOf(ends) <= kMostSpans;) {
      std::optional<ExactEdge> curves = interpolated(ends);
      if (!curves) break;
      const int spans = countOf(ends) - 1;
      for (int span = 0; span < spans; ++span)
        if (!(greatestGapIn(*curves, ends[span], ends[span + 1]) < kGreatestGap))
          ends.push_back((ends[span] + ends[span + 1]) / 2);
      if (countOf(ends) == spans + 1) return curves;
      std::sort(ends.begin(), ends.end());
    }
    return std::nullopt;
  }

 private:
  std::optional<Place> crossingAt(double s) const {
    const Vec3 start =
        edge_.curve->point(s) + lerp(toNodes_[0], toNodes_[1], (s - edge_.first) / (edge_.last - edge_.first));
    Place place{start};
    for (const int side : {0, 1})
      if (const auto& pcurve = sides_[side].coedge->pcurve) place[side + 1] = pcurve->point(s);
    for (int round = 0; round < kRounds; ++round) {
      const Foot a = sides_[0].face->surface->project(place[0], flat(place[1])),
                 b = sides_[1].face->surface->project(place[0], flat(place[2]));
      if (!(norm(cross(a.normal, b.normal)) > kLeastSine)) break;
      const Vec3 step = stepToCrossing(a, b);
      if (norm(step) < kConvergedShare * kGreatestGap) return Place{place[0], lifted(a.uv), lifted(b.uv)};
      place = {place[0] + step, lifted(a.uv), lifted(b.uv)};
      if (distance(place[0], start) > kFarthestInWelds * tolerances_.weld) break;
    }
    return std::nullopt;
  }

  std::optional<ExactEdge> interpolated(const std::vector<double>& ends) const {
    KnotVector knots{kDegree, std::vector<double>(kDegree, edge_.first)};
    append(knots.knots, ends);
    knots.knots.insert(knots.knots.end(), kDegree, edge_.last);
    Collocation collocation(knots);
    ExactEdge curves;
    curves.fill({knots, {}});
    for (const double s : collocation.sites()) {
      const std::optional<Place> place = crossingAt(s);
      if (!place) return std::nullopt;
      for (int i = 0; i < countOf(curves); ++i) curves[i].poles.push_back((*place)[i]);
      curves[0].error = std::max(curves[0].error, distance((*place)[0], edge_.curve->point(s)));
    }
    for (SmoothCurve& curve : curves) collocation.solve(curve.poles.data(), 1);
    return curves;
  }

  double greatestGapIn(const ExactEdge& curves, double from, double to) const {
    double gap = 0;
    KnotVector::Basis basis;
    for (const double share : kGapShares) {
      curves[0].knots.evaluate(lerp(from, to, share), basis);
      const auto pointOn = [&](int curve) { return valueOf(basis, kDegree, curves[curve].poles.data(), 1); };
      for (const int side : {0, 1})
        gap = std::max(gap, distance(sides_[side].face->surface->point(flat(pointOn(side + 1))), pointOn(0)));
    }
    return gap;
  }

  const Edge& edge_;
  std::array<Vec3, 2> toNodes_;  // from its ends, where that is only a hair
  std::array<Side, 2> sides_;
  const Tolerances& tolerances_;
};

// Lines and conics between analytic faces are exact as they are.
bool isApproximate(const Edge& edge, const std::vector<Side>& sides) {
  if (sides.size() != 2 || sides[0].face == sides[1].face || edge.partEdge >= 0) return false;
  const bool isArcByChance = edge.isRecognised && edge.curve->period() > 0 && edge.last - edge.first < kWidestChanceArc;
  return isArcByChance || dynamic_cast<const Spline*>(edge.curve.get()) != nullptr ||
         !sides[0].face->surface->analytic() || !sides[1].face->surface->analytic();
}

// OCCT's check may take two arcs that just miss each other to overlap, unless another edge widens their vertex.
std::vector<Vec3> nodesMissedByArcs(const Wireframe& wireframe, const std::vector<std::vector<Side>>& sidesOfEdge) {
  std::map<int, std::vector<double>> missesAt;
  for (int e = 0; e < countOf(wireframe.edges); ++e) {
    const Edge& edge = wireframe.edges[e];
    const auto* arc = dynamic_cast<const Conic*>(edge.curve.get());
    if (arc == nullptr || edge.partEdge >= 0 || isApproximate(edge, sidesOfEdge[e])) continue;
    for (const int end : {0, 1}) {
      const double s = end == 0 ? edge.first : edge.last;
      const Vec3& node = wireframe.nodes[edge.nodes[end]].point;
      missesAt[edge.nodes[end]].push_back(norm(across(node - arc->point(s), arc->tangent(s))));
    }
  }
  std::vector<Vec3> missed;
  for (const auto& [node, misses] : missesAt)
    if (misses.size() > 1 && *std::max_element(misses.begin(), misses.end()) > kGreatestGap)
      missed.push_back(wireframe.nodes[node].point);
  return missed;
}

}  // namespace

void fitEdgesExactly(Boundary& boundary, const std::vector<Vec3>& spared, const Tolerances& tolerances,
                     Memo<std::optional<ExactEdge>>& memo) {
  // The edges of so thin a wall are traced about that closely already.
  if (tolerances.fit <= 2 * kGreatestGap) return;
  const std::vector<Edge>& edges = boundary.wireframe.edges;
  const std::vector<Node>& nodes = boundary.wireframe.nodes;
  std::vector<std::vector<Side>> sidesOfEdge(edges.size());
  for (Boundary::Face& face : boundary.faces)
    for (std::vector<Boundary::Coedge>& loop : face.loops)
      for (Boundary::Coedge& coedge : loop)
        if (coedge.edge >= 0) sidesOfEdge[coedge.edge].push_back({&face, &coedge});
  const std::vector<Vec3> missed = nodesMissedByArcs(boundary.wireframe, sidesOfEdge);
  forEachIndex(countOf(edges), [&](int e) {
    const Edge& edge = edges[e];
    const std::vector<Side>& sides = sidesOfEdge[e];
    if (!isApproximate(edge, sides)) return;
    const std::array ends{nodes[edge.nodes[0]].point, nodes[edge.nodes[1]].point};
    const auto endsNear = [&](const std::vector<Vec3>& places, double range) {
      return std::any_of(places.begin(), places.end(),
                         [&](const Vec3& p) { return std::min(distance(p, ends[0]), distance(p, ends[1])) < range; });
    };
    if (endsNear(spared, tolerances.scale) || endsNear(missed, tolerances.weld)) return;
    const std::optional<ExactEdge>& exact = memo.get(
        Fingerprint::of(sides[0].face->key, sides[1].face->key, ends, edge.first, edge.last, edge.middle()), [&] {
          return EdgeFitter(edge, ends, {sides[0], sides[1]}, tolerances).run();
        });
    if (!exact) return;
    boundary.smoothEdges[e] = exact->front();
    for (const int side : {0, 1})
      sides[side].coedge->smoothPcurve = std::make_shared<const SmoothCurve>((*exact)[side + 1]);
  });
}

}  // namespace scallop::shelling
