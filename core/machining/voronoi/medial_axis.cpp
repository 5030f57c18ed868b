#include "core/machining/voronoi/medial_axis.h"

#include "core/support/indices.h"

namespace scallop::voronoi {
namespace {

bool isOnAxis(const Diagram& diagram, int halfEdge, double leastAngle) {
  const Site &a = diagram.siteOf(halfEdge), &b = diagram.siteOf(twinOf(halfEdge));
  if (diagram.isNormal(halfEdge) || (a.source == b.source && a.source != Site::kNoSource)) return false;
  for (const int end : {diagram.from(halfEdge), diagram.to(halfEdge)}) {
    const auto [p, clearance] = diagram.nodes[end];
    if (clearance > 0 && std::abs(turnBetween(a.footOf(p) - p, b.footOf(p) - p)) >= leastAngle) return true;
  }
  return false;
}

}  // namespace

std::vector<Branch> medialAxis(const Skeleton& skeleton, double leastAngle) {
  return branchesWhere(skeleton, [&](int h) { return isOnAxis(skeleton.diagram(), h, leastAngle); });
}

std::vector<Branch> branchesWhere(const Skeleton& skeleton, const std::function<bool(int)>& wanted) {
  const Diagram& diagram = skeleton.diagram();
  std::vector<std::vector<int>> exits(diagram.nodes.size());
  for (int h = 0; h < countOf(diagram.halfEdges); h += 2) {
    if (!wanted(h)) continue;
    exits[diagram.from(h)].push_back(h);
    exits[diagram.to(h)].push_back(twinOf(h));
  }

  std::vector<Branch> branches;
  std::vector<bool> followed(diagram.halfEdges.size() / 2);
  const auto follow = [&](int h) {
    Branch branch{diagram.nodes[diagram.from(h)]};
    double length = 0;
    while (!followed[h / 2]) {
      followed[h / 2] = true;
      length += distance(branch.back().point, diagram.nodes[diagram.to(h)].point);
      diagram.appendPoints(h, skeleton.tolerance() / 2, branch);
      const std::vector<int>& onward = exits[diagram.to(h)];
      if (onward.size() == 2) h = onward[onward[0] == twinOf(h) ? 1 : 0];
    }
    // Rounding splits a fork of four ways or more into several.
    if (length > skeleton.tolerance()) branches.push_back(std::move(branch));
  };
  for (const bool closedCurves : {false, true}) {
    for (const std::vector<int>& ways : exits) {
      if ((ways.size() == 2) != closedCurves) continue;
      for (const int h : ways) follow(h);
    }
  }
  return branches;
}

}  // namespace scallop::voronoi
