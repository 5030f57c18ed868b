#include "core/shelling/faces/simplification.h"

#include "core/shelling/numbers/faces.h"
#include "core/shelling/shapes/recognition.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::simplification;

namespace {

bool isExact(const Curve& curve) { return dynamic_cast<const Spline*>(&curve) == nullptr; }

// Whether the two edges have the same faces on the same sides, as they run through `node`.
bool haveSameFaces(const Edge& a, const Edge& b, int node) {
  const bool sameWay = (a.nodes[1] == node) == (b.nodes[0] == node);
  return std::all_of(a.uses.begin(), a.uses.end(), [&](const Use& use) {
    return std::any_of(b.uses.begin(), b.uses.end(), [&](const Use& other) {
      return other.sheet == use.sheet && other.sign == use.sign && (other.forward == use.forward) == sameWay;
    });
  });
}

// Lengthens `edge` over `next`, if its own curve runs that way.
bool absorb(Edge& edge, const Edge& next, int node, double tolerance) {
  if (edge.partEdge != next.partEdge || !haveSameFaces(edge, next, node)) return false;
  const int end = edge.nodes[1] == node ? 1 : 0, far = next.nodes[0] == node ? 1 : 0;
  const double way = end == 1 ? 1 : -1, period = edge.curve->period();
  double s = end == 1 ? edge.last : edge.first;
  const double from = s;
  if (edge.curve == next.curve && end == far) {
    s = far == 1 ? next.last : next.first;
    s = wrapNear(s, from + way * (next.last - next.first), period);
  } else {
    const auto* spline = dynamic_cast<const Spline*>(edge.curve.get());
    const bool bounded = spline && period == 0;
    const int steps = kLeastSteps + static_cast<int>(flatSteps(*next.curve, next.first, next.last, kStepTurn).size());
    for (int i = 1; i <= steps; ++i) {
      const Vec3 p = next.curve->point(lerp(next.first, next.last, far == 1 ? 1.0 * i / steps : 1 - 1.0 * i / steps));
      s = nearestParameter(*edge.curve, p, s, bounded ? spline->first() : -kInfinity,
                           bounded ? spline->last() : kInfinity);
      if (distance(edge.curve->point(s), p) > tolerance) return false;
    }
  }
  if ((s - from) * way < 0) return false;
  (end == 1 ? edge.last : edge.first) = s;
  edge.nodes[end] = next.nodes[far];
  edge.length += next.length;
  if (period > 0 && edge.nodes[0] == edge.nodes[1] && edge.last - edge.first > kWholePeriod * period)
    edge.last = edge.first + period;
  if (next.length > edge.length / 2)
    for (Use& use : edge.uses)
      for (const Use& other : next.uses)
        if (other.sheet == use.sheet && other.patch >= 0) use.patch = other.patch;
  return true;
}

void dissolveNodes(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  std::vector<Edge>& edges = wireframe.edges;
  std::vector<std::vector<int>> ends(wireframe.nodes.size());
  for (int e = 0; e < countOf(edges); ++e)
    for (const int node : edges[e].nodes) ends[node].push_back(e);
  for (int n = 0; n < countOf(ends); ++n) {
    if (ends[n].size() != 2 || ends[n][0] == ends[n][1]) continue;
    int keep = ends[n][0], lose = ends[n][1];
    const Node& node = wireframe.nodes[n];
    const auto hasPoleHere = [&](const Use& use) {
      return use.sheet != kKeptFaces && sheets[use.sheet].poleNear(node.point, tolerances.contraction) != nullptr;
    };
    if ((node.partVertex >= 0 && edges[keep].partEdge >= 0) ||
        std::any_of(edges[keep].uses.begin(), edges[keep].uses.end(), hasPoleHere))
      continue;
    if (edges[keep].length < edges[lose].length) std::swap(keep, lose);
    const double tolerance = 2 * node.slack;
    if (!absorb(edges[keep], edges[lose], n, tolerance)) {
      std::swap(keep, lose);
      if (!absorb(edges[keep], edges[lose], n, tolerance)) continue;
    }
    for (const int end : edges[lose].nodes) std::replace(ends[end].begin(), ends[end].end(), lose, keep);
    edges[lose].uses.clear();
  }
  eraseIf(edges, [](const Edge& edge) { return edge.uses.empty(); });
}

void recognise(Edge& edge, const Tolerances& tolerances) {
  if (edge.partEdge >= 0 || isExact(*edge.curve)) return;
  std::vector<Vec3> points;
  for (const double s : flatSteps(*edge.curve, edge.first, edge.last, kSampleTurn, kLeastSamples))
    points.push_back(edge.curve->point(s));
  const CurvePtr exact = recogniseCurve(points, kExactInFits * tolerances.fit);
  if (!exact) return;
  double first = 0, last = distance(points.front(), points.back());
  const auto* conic = dynamic_cast<const Conic*>(exact.get());
  if (conic) {
    first = last = conic->parameterOf(points.front());
    for (const Vec3& p : points) last = wrapNear(conic->parameterOf(p), last, 2 * kPi);
    last = std::min(last, first + 2 * kPi);
  }
  if (last <= first) return;
  for (Use& use : edge.uses) {
    const Vec3 p = edge.curve->point(use.s);
    use.s = conic ? wrapNear(conic->parameterOf(p), (first + last) / 2, 2 * kPi) : distance(p, points.front());
  }
  edge.curve = exact;
  edge.isRecognised = true;
  edge.first = first;
  edge.last = last;
}

// A node may have moved since the edge was cut at it.
void trimToNodes(Edge& edge, const std::vector<Node>& nodes) {
  if (edge.nodes[0] == edge.nodes[1] && edge.last - edge.first == edge.curve->period()) return;
  const double room = kTrimShare * (edge.last - edge.first);
  const double outward =
      edge.curve->period() > 0 ? std::min(room, (edge.curve->period() - edge.last + edge.first) / 2) : room;
  const auto* spline = dynamic_cast<const Spline*>(edge.curve.get());
  const bool bounded = spline && edge.curve->period() == 0;
  edge.first = nearestParameter(
      *edge.curve, nodes[edge.nodes[0]].point, edge.first,
      std::max(edge.first - outward, bounded ? std::min(spline->first(), edge.first) : -kInfinity), edge.first + room);
  edge.last =
      nearestParameter(*edge.curve, nodes[edge.nodes[1]].point, edge.last, edge.last - room,
                       std::min(edge.last + outward, bounded ? std::max(spline->last(), edge.last) : kInfinity));
}

}  // namespace

void startInFirstTurn(Edge& edge) {
  if (dynamic_cast<const Conic*>(edge.curve.get()) == nullptr) return;
  const double shift = -2 * kPi * std::floor(edge.first / (2 * kPi) + kRounding);
  edge.first += shift;
  edge.last += shift;
  for (std::vector<Use>* uses : {&edge.uses, &edge.touches})
    for (Use& use : *uses) use.s += shift;
}

void simplifyEdges(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  dissolveNodes(wireframe, sheets, tolerances);
  forEachIndex(countOf(wireframe.edges), [&](int e) { recognise(wireframe.edges[e], tolerances); });
  dissolveNodes(wireframe, sheets, tolerances);
  for (Edge& edge : wireframe.edges) {
    if (edge.partEdge >= 0) continue;
    trimToNodes(edge, wireframe.nodes);
    startInFirstTurn(edge);
  }
  eraseIf(wireframe.edges, [&](const Edge& edge) {
    // Two edges that ran out and back have become a loop round nothing.
    const bool isLine = dynamic_cast<const Line*>(edge.curve.get()) != nullptr;
    return edge.length < tolerances.margin && (edge.isFalseLoop() || (isLine && edge.nodes[0] == edge.nodes[1]));
  });
}

}  // namespace scallop::shelling
