#include "core/machining/voronoi/span_tree.h"

namespace scallop::voronoi {

SpanTree::SpanTree(std::vector<Span> spans) : spans_(std::move(spans)) {
  std::vector<Box3> boxes;
  boxes.reserve(spans_.size());
  for (const Span& span : spans_) boxes.push_back(lifted(span.box()));
  tree_ = BoxTree(boxes);
}

SpanTree::Nearest SpanTree::nearest(Vec2 p, double range) const {
  Nearest best;
  tree_.eachNear(lifted(p), range, [&](int i) {
    const double gap = spans_[i].distanceTo(p);
    if (gap >= range) return;
    range = gap;
    best = {gap, i};
  });
  return best;
}

bool SpanTree::comesWithin(double range, Vec2 a, Vec2 b) const {
  return tree_.any(lifted(Span{a, b}.box()).grown(range),
                   [&](int i) { return spans_[i].distanceToSegment(a, b) < range; });
}

void SpanTree::eachWithin(double range, Vec2 a, Vec2 b, const std::function<void(int)>& visit) const {
  tree_.each(lifted(Span{a, b}.box()).grown(range), [&](int i) {
    if (spans_[i].distanceToSegment(a, b) < range) visit(i);
  });
}

}  // namespace scallop::voronoi
