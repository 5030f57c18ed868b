#include "core/machining/pocket/ridges.h"

#include <map>
#include <set>
#include <utility>

#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

// The skeleton winds, so a way along it may be this much longer than what is left once its corners are cut.
constexpr double kDetour = 2;

}  // namespace

Ridges::Ridges(const voronoi::Diagram& diagram, double clearance) {
  std::vector<int> own(diagram.nodes.size(), -1);
  std::vector<Box3> boxes;
  for (int node = 0; node < countOf(diagram.nodes); ++node) {
    if (diagram.nodes[node].clearance <= clearance) continue;
    own[node] = countOf(points_);
    points_.push_back(diagram.nodes[node].point);
    boxes.push_back(Box3::around(lifted(points_.back()), 0));
  }
  neighbours_.resize(points_.size());
  for (int h = 0; h < countOf(diagram.halfEdges); ++h) {
    const int from = own[diagram.from(h)], to = own[diagram.to(h)];
    if (from >= 0 && to >= 0) neighbours_[from].push_back(to);
  }
  tree_ = BoxTree(boxes);
}

std::optional<int> Ridges::nodeSeenFrom(Vec2 p, double range, const IsClear& isClear) const {
  std::optional<int> nearest;
  tree_.eachNear(lifted(p), range, [&](int node) {
    if (!isClear(p, points_[node])) return;
    nearest = node;
    range = distance(p, points_[node]);
  });
  return nearest;
}

// By A*.
std::vector<Vec2> Ridges::shortestBetween(int first, int last, double longest) const {
  struct Arrival {
    double length;
    int from;
  };
  std::map<int, Arrival> arrivals{{first, {0, -1}}};
  for (std::set<std::pair<double, int>> open{{0, first}}; !open.empty();) {
    const int node = open.extract(open.begin()).value().second;
    if (node == last) {
      std::vector<Vec2> way;
      for (int at = last; at >= 0; at = arrivals[at].from) way.push_back(points_[at]);
      return way;
    }
    for (const int next : neighbours_[node]) {
      const double length = arrivals[node].length + distance(points_[node], points_[next]);
      const double least = length + distance(points_[next], points_[last]);
      const auto known = arrivals.find(next);
      if (least > longest || (known != arrivals.end() && known->second.length <= length)) continue;
      arrivals[next] = {length, node};
      open.emplace(least, next);
    }
  }
  return {};
}

std::optional<std::vector<Vec2>> Ridges::wayBetween(Vec2 from, Vec2 to, double longest, const IsClear& isClear) const {
  if (distance(from, to) > longest) return std::nullopt;
  if (isClear(from, to)) return std::vector{to};
  const std::optional<int> first = nodeSeenFrom(from, longest, isClear), last = nodeSeenFrom(to, longest, isClear);
  if (!first || !last) return std::nullopt;
  std::vector<Vec2> ridge = shortestBetween(*last, *first, kDetour * longest);
  if (ridge.empty()) return std::nullopt;
  ridge.push_back(to);
  std::vector<Vec2> way;
  double length = 0;
  for (size_t next = 0; next < ridge.size(); ++next) {
    if (!isClear(from, ridge[next])) return std::nullopt;
    while (next + 1 < ridge.size() && isClear(from, ridge[next + 1])) ++next;
    length += distance(from, ridge[next]);
    way.push_back(from = ridge[next]);
  }
  return length <= longest ? std::optional(way) : std::nullopt;
}

}  // namespace scallop::pocketing
