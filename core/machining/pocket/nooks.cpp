#include "core/machining/pocket/nooks.h"

#include <fmt/format.h>

#include <map>

#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

// How fast the clearance may grow along the middle of a slot. Its walls are then within 30 degrees of parallel.
constexpr double kGreatestWidening = 0.26;
// The sine of the angle by which a wall may lean from upright: 30 degrees.
constexpr double kGreatestLean = 0.5;
// The directions in which walls are looked for, to name their faces.
constexpr int kBearings = 12;

// Whether no neighbour has more clearance. The middle of every closed hole is such a node.
std::vector<bool> summitsOf(const voronoi::Diagram& diagram) {
  std::vector<bool> summits(diagram.nodes.size(), true);
  for (int h = 0; h < countOf(diagram.halfEdges); ++h) {
    if (diagram.nodes[diagram.to(h)].clearance > diagram.nodes[diagram.from(h)].clearance)
      summits[diagram.from(h)] = false;
  }
  return summits;
}

Box2 boxOf(const Nook& nook) {
  Box2 box;
  for (const voronoi::Span& span : nook.middle) {
    box.add(span.from);
    box.add(span.to);
  }
  return box.grown(nook.widest.clearance);
}

bool covers(const Nook& nook, Vec2 point) {
  return std::any_of(nook.middle.begin(), nook.middle.end(), [&](const voronoi::Span& span) {
    return distanceToSegment(lifted(point), lifted(span.from), lifted(span.to)) <= nook.widest.clearance;
  });
}

}  // namespace

std::vector<Nook> nooksOf(const voronoi::Skeleton& skeleton, const Job& job, const std::function<bool(Vec2)>& isCut) {
  const voronoi::Diagram& diagram = skeleton.diagram();
  const auto isNarrow = [&](int node) {
    const voronoi::Node& here = diagram.nodes[node];
    return here.clearance > job.options.tolerance && here.clearance <= job.standOff() - job.slack();
  };
  Groups groups(countOf(diagram.nodes));
  std::vector<std::pair<int, int>> pieces;  // of the middle, by their nodes
  for (int h = 0; h < countOf(diagram.halfEdges); h += 2) {
    if (!isNarrow(diagram.from(h)) || !isNarrow(diagram.to(h))) continue;
    groups.join(diagram.from(h), diagram.to(h));
    const voronoi::Node &a = diagram.nodes[diagram.from(h)], &b = diagram.nodes[diagram.to(h)];
    if (std::abs(a.clearance - b.clearance) < kGreatestWidening * distance(a.point, b.point) - skeleton.resolution())
      pieces.emplace_back(diagram.from(h), diagram.to(h));
  }
  const std::vector<bool> summits = summitsOf(diagram);
  for (int node = 0; node < countOf(summits); ++node)
    if (summits[node] && isNarrow(node)) pieces.emplace_back(node, node);

  std::map<int, Nook> byGroup;
  for (const auto& [first, last] : pieces) {
    const voronoi::Node &a = diagram.nodes[first], &b = diagram.nodes[last];
    for (const double share : {0.5, 0.0, 1.0}) {
      const voronoi::Node place{lerp(a.point, b.point, share), lerp(a.clearance, b.clearance, share)};
      if (!job.stockPlan().contains(place.point) || isCut(place.point)) continue;
      Nook& nook = byGroup[groups.of(first)];
      if (place.clearance > nook.widest.clearance) nook.widest = place;
      nook.middle.push_back({a.point, b.point});
      break;
    }
  }
  std::vector<Nook> nooks;
  nooks.reserve(byGroup.size());
  for (auto& entry : byGroup) nooks.push_back(std::move(entry.second));
  return nooks;
}

void SkippedNooks::add(const Nook& nook, double height) {
  const auto [point, clearance] = nook.widest;
  for (int i = 0; i < countOf(nooks_); ++i)
    if (boxes_[i].contains(point) && covers(nooks_[i], point)) return;
  if (!walls_) walls_.emplace(MeshPieces{&part_});

  Nook named = nook;
  bool hasSlope = false;
  // Just above the level, where the silhouette is taken, so that a floor at it is not the nearest.
  const double gap = 4 * job_.options.tolerance, z = height - job_.options.leave + 2 * gap;
  for (int i = 0; i < kBearings; ++i) {
    const Vec2 beside = point + turned({clearance, 0}, 2 * kPi * i / kBearings);
    // Far enough to reach down to the level, where the bottom of a dimple is.
    const Triangle* wall = walls_->nearest({beside.x, beside.y, z}, std::max(3 * gap, clearance / kBearings)).triangle;
    if (wall == nullptr) continue;
    const double lean = std::abs(unit(wall->areaVector()).z);
    if (lean <= kGreatestLean) named.faces.push_back(wall->face);
    hasSlope = hasSlope || (lean > kGreatestLean && norm(flat(wall->areaVector())) > 0);
  }
  if (named.faces.empty() && hasSlope) return;
  eraseIf(named.faces, [&](int face) { return holds(job_.meshFaces, face); });
  sortUnique(named.faces);
  boxes_.push_back(boxOf(named));
  nooks_.push_back(std::move(named));
}

std::vector<std::string> SkippedNooks::names() const {
  std::vector<std::string> names;
  const auto rounded = [](double length) { return std::round(length * 100) / 100 + 0.0; };
  for (const Nook& nook : nooks_) {
    std::string& name =
        names.emplace_back(fmt::format("{:g} mm wide at X {:g} Y {:g}", rounded(2 * nook.widest.clearance),
                                       rounded(nook.widest.point.x), rounded(nook.widest.point.y)));
    if (!nook.faces.empty())
      name += fmt::format(" (face{} {})", nook.faces.size() > 1 ? "s" : "", fmt::join(nook.faces, ","));
  }
  return names;
}

}  // namespace scallop::pocketing
