#include "core/shelling/faces/exact_edges.h"

#include <set>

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

// The edge in space, then on each of its two faces.
using Curves = std::array<SmoothCurve, 3>;
using Place = std::array<Vec3, 3>;

class EdgeFitter {
 public:
  EdgeFitter(const Edge& edge, std::array<Side, 2> sides, const Tolerances& tolerances)
      : edge_(edge), sides_(sides), tolerances_(tolerances) {}

  // The error of each is how far it has moved.
  std::optional<Curves> run() const {
    for (std::vector<double> ends{edge_.first, edge_.last}; countOf(ends) <= kMostSpans;) {
      std::optional<Curves> curves = interpolated(ends);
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
    const Vec3 start = edge_.curve->point(s);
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

  std::optional<Curves> interpolated(const std::vector<double>& ends) const {
    KnotVector knots{kDegree, std::vector<double>(kDegree, edge_.first)};
    append(knots.knots, ends);
    knots.knots.insert(knots.knots.end(), kDegree, edge_.last);
    Collocation collocation(knots);
    Curves curves;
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

  double greatestGapIn(const Curves& curves, double from, double to) const {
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
  std::array<Side, 2> sides_;
  const Tolerances& tolerances_;
};

bool isFittedWall(const std::vector<Side>& sides) {
  return sides.size() == 2 && sides[0].face != sides[1].face && !sides[0].face->isRim && !sides[1].face->isRim &&
         !(sides[0].face->surface->analytic() && sides[1].face->surface->analytic());
}

}  // namespace

void fitEdgesAtRimsExactly(Boundary& boundary, const Tolerances& tolerances) {
  const std::vector<Edge>& edges = boundary.wireframe.edges;
  std::vector<std::vector<Side>> sidesOfEdge(edges.size());
  std::set<int> rimNodes;
  for (Boundary::Face& face : boundary.faces)
    for (std::vector<Boundary::Coedge>& loop : face.loops)
      for (Boundary::Coedge& coedge : loop) {
        if (coedge.edge >= 0) sidesOfEdge[coedge.edge].push_back({&face, &coedge});
        if (face.isRim) rimNodes.insert(coedge.node);
      }
  forEachIndex(countOf(edges), [&](int e) {
    const std::vector<Side>& sides = sidesOfEdge[e];
    if (rimNodes.count(edges[e].nodes[0]) + rimNodes.count(edges[e].nodes[1]) == 0 || !isFittedWall(sides)) return;
    std::optional<Curves> curves = EdgeFitter(edges[e], {sides[0], sides[1]}, tolerances).run();
    if (!curves) return;
    boundary.smoothEdges[e] = std::move((*curves)[0]);
    for (const int side : {0, 1})
      sides[side].coedge->smoothPcurve = std::make_shared<const SmoothCurve>(std::move((*curves)[side + 1]));
  });
}

}  // namespace scallop::shelling
