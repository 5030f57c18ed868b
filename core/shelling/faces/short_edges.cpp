#include "core/shelling/faces/short_edges.h"
#include "core/shelling/numbers/faces.h"

namespace scallop::shelling {

using namespace numbers::short_edges;

namespace {

CurvePtr bent(const Edge& edge, const std::array<Vec3, 2>& moves, double tolerance) {
  const auto point = [&](double s) {
    return edge.curve->point(s) + lerp(moves[0], moves[1], (s - edge.first) / (edge.last - edge.first));
  };
  return fitSpline(point, edge.first, edge.last, {tolerance, 1, false, {}});
}

}  // namespace

void meetShortEdges(Wireframe& wireframe) {
  std::vector<double> shortest(wireframe.nodes.size(), kInfinity);
  for (const Edge& edge : wireframe.edges)
    for (const int node : edge.nodes) shortest[node] = std::min(shortest[node], edge.length);
  for (Edge& edge : wireframe.edges) {
    if (edge.partEdge >= 0) continue;
    std::array<Vec3, 2> moves;
    double least = kInfinity;
    for (const int end : {0, 1}) {
      const int node = edge.nodes[end];
      const Vec3 miss = wireframe.nodes[node].point - edge.curve->point(end == 0 ? edge.first : edge.last);
      if (edge.length == shortest[node] || norm(miss) <= kGreatestMiss * shortest[node]) continue;
      moves[end] = miss;
      least = std::min(least, shortest[node]);
    }
    if (least < kInfinity) edge.curve = bent(edge, moves, least * kFitShare);
  }
}

}  // namespace scallop::shelling
