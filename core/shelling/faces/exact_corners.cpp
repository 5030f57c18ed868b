#include "core/shelling/faces/exact_corners.h"

#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop::shelling {
namespace {

using namespace numbers::exact_edges;

struct Corner {
  const Surface* surface;
  Vec2 uv;
};

std::optional<Vec3> crossingOf(std::vector<Corner> corners, const Vec3& start, const Tolerances& tolerances) {
  Vec3 p = start;
  for (int round = 0; round < kRounds && distance(p, start) < kFarthestInWelds * tolerances.weld; ++round) {
    std::array<Foot, 3> feet;
    for (int i = 0; i < 3; ++i) corners[i].uv = (feet[i] = corners[i].surface->project(p, corners[i].uv)).uv;
    const double volume = dot(feet[0].normal, cross(feet[1].normal, feet[2].normal));
    if (!(std::abs(volume) > kLeastSine * kLeastSine)) break;
    Vec3 step;
    for (int i = 0; i < 3; ++i)
      step += cross(feet[(i + 1) % 3].normal, feet[(i + 2) % 3].normal) * (-feet[i].height / volume);
    p += step;
    if (norm(step) < kConvergedShare * kGreatestGap) return p;
  }
  return std::nullopt;
}

}  // namespace

void placeCornersExactly(Boundary& boundary, const Tolerances& tolerances) {
  std::vector<Node>& nodes = boundary.wireframe.nodes;
  std::vector<std::vector<Corner>> cornersAt(nodes.size());
  for (const Boundary::Face& face : boundary.faces)
    for (const std::vector<Boundary::Coedge>& loop : face.loops)
      for (const Boundary::Coedge& coedge : loop) {
        const Spline* pcurve = coedge.pcurve.get();
        const Vec2 uv = pcurve ? flat(pcurve->point(coedge.forward ? pcurve->first() : pcurve->last())) : Vec2();
        cornersAt[coedge.node].push_back({face.surface.get(), uv});
      }
  for (const Edge& edge : boundary.wireframe.edges)
    if (edge.partEdge >= 0)
      for (const int node : edge.nodes) cornersAt[node].clear();
  for (int n = 0; n < countOf(nodes); ++n)
    if (cornersAt[n].size() == 3)
      nodes[n].point = crossingOf(std::move(cornersAt[n]), nodes[n].point, tolerances).value_or(nodes[n].point);
}

}  // namespace scallop::shelling
