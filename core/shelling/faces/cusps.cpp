#include "core/shelling/faces/cusps.h"

#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::cusps;

namespace {

// An edge, as it leaves a node.
struct Leg {
  Edge* edge;
  int end;

  double& start() const { return end == 0 ? edge->first : edge->last; }
  Vec3 direction() const { return edge->curve->tangent(start()) * (end == 0 ? 1 : -1); }
  double parameterAfter(double length) const {
    return start() + (end == 0 ? length : -length) / norm(edge->curve->jet(start()).d1);
  }
  double parameterBeside(const Vec3& p) const {
    return nearestParameter(*edge->curve, p, start(), -kInfinity, kInfinity);
  }
};

// The length along `one` after which the two stay at least `least` apart up to `range`, as seen along `normal`.
// 0 if they are that far apart from the start.
double lastMeeting(const Leg& one, const Leg& other, const Vec3& normal, double range, double least) {
  const Vec3 sideways = cross(normal, one.direction());
  const auto gapAfter = [&](double length) {
    const Vec3 p = one.edge->curve->point(one.parameterAfter(length));
    return dot(other.edge->curve->point(other.parameterBeside(p)) - p, sideways);
  };
  const double side = std::copysign(1.0, gapAfter(range));
  double near = range;
  while (near > kNearestCrossing && side * gapAfter(near) > least) near /= kSearchFactor;
  if (near <= kNearestCrossing) return 0;
  double far = range;
  for (int round = 0; round < kBisections; ++round)
    (side * gapAfter((near + far) / 2) < least ? near : far) = (near + far) / 2;
  return far;
}

const Use* sharedUseOf(const Edge& one, const Edge& other) {
  for (const Use& use : one.uses)
    for (const Use& same : other.uses)
      if (use.sheet != kKeptFaces && use.sheet == same.sheet && use.sign == same.sign) return &use;
  return nullptr;
}

}  // namespace

void trimCusps(Wireframe& wireframe, const std::vector<Sheet>& sheets, const std::vector<Vec3>& rejected,
               const Tolerances& tolerances) {
  const auto isRejected = [&](const Node& node) {
    return std::any_of(rejected.begin(), rejected.end(),
                       [&](const Vec3& p) { return distance(p, node.point) < 2 * tolerances.contraction; });
  };
  std::vector<std::vector<Leg>> legsAt(wireframe.nodes.size());
  for (Edge& edge : wireframe.edges) {
    for (const int end : {0, 1}) {
      const bool isExact = dynamic_cast<const Spline*>(edge.curve.get()) == nullptr;
      if (edge.partEdge < 0 && edge.nodes[0] != edge.nodes[1] &&
          (isExact || isRejected(wireframe.nodes[edge.nodes[end]])))
        legsAt[edge.nodes[end]].push_back({&edge, end});
    }
  }
  const auto trim = [&](Node& node, const Leg& one, const Leg& other) {
    const Use* use = sharedUseOf(*one.edge, *other.edge);
    if (use == nullptr || angleBetween(one.direction(), other.direction()) > kWidestCusp) return;
    const double range =
        std::min(tolerances.contraction, kGreatestShare * std::min(one.edge->length, other.edge->length));
    const double length = lastMeeting(one, other, sheets[use->sheet].project(node.point, use->uv).normal, range,
                                      isRejected(node) ? kClearGapInFits * tolerances.fit : -kLeastOverlap);
    if (length == 0) return;
    one.start() = one.parameterAfter(length);
    node.point = one.edge->curve->point(one.start());
    other.start() = other.parameterBeside(node.point);
  };
  for (int n = 0; n < countOf(legsAt); ++n)
    for (int i = 0; i < countOf(legsAt[n]) && wireframe.nodes[n].partVertex < 0; ++i)
      for (int j = 0; j < i; ++j) trim(wireframe.nodes[n], legsAt[n][i], legsAt[n][j]);
}

}  // namespace scallop::shelling
