#include "core/machining/voronoi/relief.h"

#include "core/machining/voronoi/exact_loop.h"
#include "core/support/indices.h"

namespace scallop::voronoi {
namespace {

// In grid steps.
constexpr double kLevel = 8;

std::optional<Vec2> centreOf(const Skeleton& skeleton, int h) {
  const Carrier& carrier = skeleton.carrierOf(skeleton.diagram().halfEdges[h].site);
  return carrier.sense != 0 ? std::optional(carrier.origin) : std::nullopt;
}

bool isStraightAndLevel(const Skeleton& skeleton, int h) {
  const Diagram& diagram = skeleton.diagram();
  const Node &first = diagram.nodes[diagram.from(h)], &last = diagram.nodes[diagram.to(h)];
  return !centreOf(skeleton, h) && !centreOf(skeleton, twinOf(h)) &&
         distance(first.point, last.point) > skeleton.tolerance() &&
         std::abs(first.clearance - last.clearance) <= kLevel * skeleton.resolution();
}

bool isRoundAndLevel(const Skeleton& skeleton, int h) {
  const Diagram& diagram = skeleton.diagram();
  const Site &a = diagram.siteOf(h), &b = diagram.siteOf(twinOf(h));
  const auto centre = centreOf(skeleton, h), other = centreOf(skeleton, twinOf(h));
  if (!centre || !other || distance(*centre, *other) > kLevel * skeleton.resolution()) return false;
  return std::abs(distance(a.from, *centre) - distance(b.from, *centre)) > skeleton.tolerance();
}

}  // namespace

// The water falls from the highest node. Each piece of dry land is named by its mountain.
Relief reliefOf(const Skeleton& skeleton, double prominence) {
  const Diagram& diagram = skeleton.diagram();
  std::vector<int> byHeight(diagram.nodes.size()), rank(diagram.nodes.size());
  std::iota(byHeight.begin(), byHeight.end(), 0);
  std::stable_sort(byHeight.begin(), byHeight.end(),
                   [&](int a, int b) { return diagram.nodes[a].clearance > diagram.nodes[b].clearance; });
  for (int i = 0; i < countOf(byHeight); ++i) rank[byHeight[i]] = i;

  std::vector<int> rising;
  for (int h = 0; h < countOf(diagram.halfEdges); ++h) {
    if (rank[diagram.from(h)] > rank[diagram.to(h)]) rising.push_back(h);
  }
  std::stable_sort(rising.begin(), rising.end(),
                   [&](int a, int b) { return rank[diagram.from(a)] < rank[diagram.from(b)]; });

  Relief relief;
  std::vector<int> summits;
  Groups land(countOf(byHeight));
  for (const int h : rising) {
    const int low = rank[diagram.from(h)], here = land.of(low), there = land.of(rank[diagram.to(h)]);
    const int lesser = std::max(here, there);
    const double rise = diagram.nodes[byHeight[lesser]].clearance - diagram.nodes[byHeight[low]].clearance;
    if (here == there || (lesser != low && rise >= prominence)) {
      relief.valleys.push_back(h);
      if (here != there) summits.push_back(lesser);
    }
    land.join(here, there);
  }
  for (int i = 0; i < countOf(byHeight); ++i) {
    if (land.of(i) == i) summits.push_back(i);
  }
  sortUnique(summits);
  for (const int summit : summits) relief.mountains.push_back(byHeight[summit]);
  return relief;
}

std::vector<Node> landmarksAt(const Skeleton& skeleton, const std::vector<int>& nodes) {
  const Diagram& diagram = skeleton.diagram();
  std::vector<Span> level;
  for (int h = 0; h < countOf(diagram.halfEdges); h += 2) {
    if (isStraightAndLevel(skeleton, h))
      level.push_back({diagram.nodes[diagram.from(h)].point, diagram.nodes[diagram.to(h)].point});
  }
  const SpanTree tree(std::move(level));
  std::vector<Node> landmarks;
  for (const int node : nodes) {
    Node& landmark = landmarks.emplace_back(diagram.nodes[node]);
    const int edge = tree.nearest(landmark.point, skeleton.tolerance()).span;
    if (edge >= 0) landmark.point = tree.spans()[edge].at(0.5);
  }
  return landmarks;
}

std::vector<Branch> levelEdges(const Skeleton& skeleton) {
  return branchesWhere(skeleton,
                       [&](int h) { return isStraightAndLevel(skeleton, h) || isRoundAndLevel(skeleton, h); });
}

std::vector<bool> severedAt(const Diagram& diagram, const std::vector<int>& valleys) {
  std::vector<bool> severed(diagram.halfEdges.size());
  for (const int h : valleys) severed[h] = true;
  return severed;
}

std::vector<int> piecesAbove(const Diagram& diagram, double clearance, const std::vector<bool>& severed) {
  Groups groups(countOf(diagram.nodes));
  for (int h = 0; h < countOf(diagram.halfEdges); h += 2) {
    if (!severed.empty() && (severed[h] || severed[twinOf(h)])) continue;
    const int a = diagram.from(h), b = diagram.to(h);
    if (std::min(diagram.nodes[a].clearance, diagram.nodes[b].clearance) > clearance) groups.join(a, b);
  }
  std::vector<int> pieces(diagram.nodes.size());
  for (int node = 0; node < countOf(pieces); ++node) pieces[node] = groups.of(node);
  return pieces;
}

Area subpocketsOf(const Skeleton& skeleton, const Relief& relief) {
  Area loops;
  for (const Walk& walk : walksAt(skeleton.diagram(), 0, severedAt(skeleton.diagram(), relief.valleys))) {
    Chain loop = exactLoop(skeleton, walk, 0, 0);
    if (!loop.empty()) loops.push_back(std::move(loop));
  }
  return loops;
}

}  // namespace scallop::voronoi
