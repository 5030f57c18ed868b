#include "core/machining/voronoi/diagram.h"

namespace scallop::voronoi {
namespace {

bool isEndOf(const Site& vertex, const Site& segment) {
  const auto isVertex = [&](Vec2 end) { return end.x == vertex.from.x && end.y == vertex.from.y; };
  return isVertex(segment.from) || isVertex(segment.to);
}

// Of two points at `reach` either way from `middle`, the one on the side of `high`, but not beyond the edge's ends.
double placeAlong(Vec2 along, Vec2 middle, double reach, const Node& low, const Node& high) {
  const double first = dot(along, low.point - middle), last = dot(along, high.point - middle);
  return std::clamp(first + last > 0 ? reach : -reach, std::min(first, last), std::max(first, last));
}

}  // namespace

Vec2 Site::footOf(Vec2 p) const {
  return isVertex ? from : lerp(from, to, shareAlong(lifted(p), lifted(from), lifted(to)));
}

bool Diagram::isNormal(int halfEdge) const {
  const Site &a = siteOf(halfEdge), &b = siteOf(twinOf(halfEdge));
  return a.isVertex != b.isVertex && (a.isVertex ? isEndOf(a, b) : isEndOf(b, a));
}

Vec2 Diagram::pointAt(int halfEdge, double clearance) const {
  if (nodes[from(halfEdge)].clearance > nodes[to(halfEdge)].clearance) halfEdge = twinOf(halfEdge);
  const Node &low = nodes[from(halfEdge)], &high = nodes[to(halfEdge)];
  if (clearance <= low.clearance) return low.point;
  if (clearance >= high.clearance) return high.point;

  const Site &a = siteOf(halfEdge), &b = siteOf(twinOf(halfEdge));
  if ((!a.isVertex && !b.isVertex) || isNormal(halfEdge)) {
    return lerp(low.point, high.point, (clearance - low.clearance) / (high.clearance - low.clearance));
  }
  if (a.isVertex && b.isVertex) {
    const double gap = distance(a.from, b.from);
    const Vec2 middle = lerp(a.from, b.from, 0.5), along = leftOf(b.from - a.from) / gap;
    const double reach = std::sqrt(std::max(0.0, clearance * clearance - gap * gap / 4));
    return middle + along * placeAlong(along, middle, reach, low, high);
  }
  const Site& directrix = a.isVertex ? b : a;
  const Vec2 focus = a.isVertex ? a.from : b.from;
  const Vec2 along = (directrix.to - directrix.from) / distance(directrix.from, directrix.to);
  const double height = cross(along, focus - directrix.from);
  const double reach = std::sqrt(std::max(0.0, height * (2 * clearance - height)));
  return focus + along * placeAlong(along, focus, reach, low, high) + leftOf(along) * (clearance - height);
}

void Diagram::appendPoints(int halfEdge, double tolerance, std::vector<Node>& points) const {
  const Node &first = nodes[from(halfEdge)], &last = nodes[to(halfEdge)];
  const Site &a = siteOf(halfEdge), &b = siteOf(twinOf(halfEdge));
  if (a.isVertex != b.isVertex && !isNormal(halfEdge)) {
    const Site& directrix = a.isVertex ? b : a;
    const Vec2 focus = a.isVertex ? a.from : b.from;
    const Vec2 along = (directrix.to - directrix.from) / distance(directrix.from, directrix.to);
    const double height = std::max(cross(along, focus - directrix.from), tolerance);
    const double start = dot(along, first.point - focus), width = dot(along, last.point - first.point);
    const int steps = 1 + static_cast<int>(std::abs(width) / std::sqrt(8 * tolerance * height));
    for (int i = 1; i < steps; ++i) {
      // A parabola sags below its chord by this much.
      const double share = 1.0 * i / steps, sag = width * width * share * (1 - share) / (2 * height);
      const double clearance = lerp(first.clearance, last.clearance, share) - sag;
      const double rise = clearance - cross(along, focus - directrix.from);
      points.push_back({focus + along * (start + width * share) + leftOf(along) * rise, clearance});
    }
  }
  points.push_back(last);
}

}  // namespace scallop::voronoi
