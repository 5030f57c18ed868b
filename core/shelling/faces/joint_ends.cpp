#include "core/shelling/faces/joint_ends.h"

#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"
#include "core/support/parallel.h"

namespace scallop::shelling {

using namespace numbers::joint_ends;

namespace {

// The part of the way from an end to its node that is along both sheets. Zero if it is slight, or they are not tangent.
Vec3 slideOf(const Edge& edge, int end, const Wireframe& wireframe, const std::vector<Sheet>& sheets,
             const Tolerances& tolerances) {
  const double s = end == 0 ? edge.first : edge.last, least = kLeastSlideInWelds * tolerances.weld;
  const Vec3 miss = wireframe.nodes[edge.nodes[end]].point - edge.curve->point(s);
  // The least slide at a pole would swing the edge's curve on that face right round it.
  const auto hasPoleHere = [&](const Use& use) {
    return sheets[use.sheet].poleNear(edge.curve->point(s), tolerances.contraction) != nullptr;
  };
  if (norm(miss) < least || std::any_of(edge.uses.begin(), edge.uses.end(), hasPoleHere)) return {};
  const auto normalOf = [&](const Use& use) {
    return sheets[use.sheet].surface->at(movedTo(use, edge, s, sheets).uv).normal;
  };
  const Vec3 one = normalOf(edge.uses[0]), other = normalOf(edge.uses[1]);
  const Vec3 slide = across(miss, unit(one + other * std::copysign(1.0, dot(one, other))));
  return norm(cross(one, other)) < kGreatestSine && norm(slide) > least ? slide : Vec3();
}

void bend(Edge& edge, const std::array<Vec3, 2>& slides, const Tolerances& tolerances) {
  const double span = edge.last - edge.first;
  const double reach = std::min(1.0, kReachInWalls * tolerances.scale / edge.length) * span;
  const auto weightAt = [&](double fromEnd) { return std::pow(std::max(1 - fromEnd / reach, 0.0), 3); };
  const auto point = [&](double s) {
    return edge.curve->point(s) + slides[0] * weightAt(s - edge.first) + slides[1] * weightAt(edge.last - s);
  };
  edge.curve = fitSpline(point, edge.first, edge.last, {kErrorInFits * tolerances.fit, 2, false, {}});
}

}  // namespace

void bendJointsToNodes(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  const auto isOnSpline = [&](const Use& use) { return sheets[use.sheet].surface->analytic() == nullptr; };
  forEachIndex(countOf(wireframe.edges), [&](int e) {
    Edge& edge = wireframe.edges[e];
    // Between exact faces, an exact edge is worth more than a close one.
    if (edge.partEdge >= 0 || std::none_of(edge.uses.begin(), edge.uses.end(), isOnSpline)) return;
    const std::array slides{slideOf(edge, 0, wireframe, sheets, tolerances),
                            slideOf(edge, 1, wireframe, sheets, tolerances)};
    if (norm(slides[0]) + norm(slides[1]) > 0) bend(edge, slides, tolerances);
  });
}

}  // namespace scallop::shelling
