#include "core/shelling/mending/creases.h"

#include <optional>
#include <set>

#include "core/shelling/numbers/mending.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::creases;

namespace {

// An edge, as it is seen from one of its nodes.
struct Leg {
  int edge, end;
};

bool isDroppedCrease(const Edge& edge, int sheet) {
  return edge.uses.empty() && edge.touches.size() == 2 && edge.touches[0].sheet == sheet &&
         edge.touches[1].sheet == sheet && edge.nodes[0] != edge.nodes[1];
}

// A use at a node, with the direction in which it runs there.
struct Passage {
  Use use;
  Vec3 direction;
};

struct LayerChange {
  Passage arriving, leaving;
};

class Junctions {
 public:
  Junctions(const Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances)
      : edges_(wireframe.edges), sheets_(sheets), tolerances_(tolerances), legsAt_(wireframe.nodes.size()) {
    for (int e = 0; e < countOf(edges_); ++e)
      for (const int end : {0, 1}) legsAt_[edges_[e].nodes[end]].push_back({e, end});
  }

  const std::vector<Leg>& legsAt(int node) const { return legsAt_[node]; }

  Use atNode(const Use& use, Leg leg) const {
    const Edge& edge = edges_[leg.edge];
    return movedTo(use, edge, leg.end == 0 ? edge.first : edge.last, sheets_);
  }

  Vec3 headingOf(Leg leg) const { return edges_[leg.edge].headingAt(leg.end); }

  std::vector<Passage> passagesAt(int node, int sheet, bool arriving) const {
    std::vector<Passage> passages;
    for (const Leg leg : legsAt_[node])
      for (const Use& use : edges_[leg.edge].uses)
        if (use.sheet == sheet && (use.forward == (leg.end == 1)) == arriving)
          passages.push_back({atNode(use, leg), headingOf(leg) * (arriving ? -1 : 1)});
    return passages;
  }

  // Where one use arrives, and the only one that leaves is on another layer.
  std::optional<LayerChange> changeOfLayerAt(int node, int sheet) const {
    const std::vector<Passage> in = passagesAt(node, sheet, true), out = passagesAt(node, sheet, false);
    if (in.size() != 1 || out.size() != 1) return std::nullopt;
    const Surface& surface = *sheets_[sheet].surface;
    const Vec2 from = in[0].use.uv, to = wrapNear(out[0].use.uv, from, surface.period());
    const auto strays = [&](double share) {
      return distance(surface.point(lerp(from, to, share)), surface.point(from)) > tolerances_.contraction;
    };
    if (std::none_of(kLayerShares.begin(), kLayerShares.end(), strays)) return std::nullopt;
    return LayerChange{in[0], out[0]};
  }

 private:
  const std::vector<Edge>& edges_;
  const std::vector<Sheet>& sheets_;
  const Tolerances& tolerances_;
  std::vector<std::vector<Leg>> legsAt_;
};

class CreaseKeeper {
 public:
  CreaseKeeper(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances)
      : edges_(wireframe.edges), sheets_(sheets), junctions_(wireframe, sheets, tolerances) {}

  void run() {
    for (int e = 0; e < countOf(edges_); ++e)
      for (const int end : {0, 1})
        if (!edges_[e].touches.empty() && isDroppedCrease(edges_[e], edges_[e].touches[0].sheet)) consider({e, end});
  }

 private:
  // From its start to where it dies out or meets an edge of the result. Empty if it goes round.
  std::vector<Leg> routeFrom(Leg start, int sheet) const {
    for (std::vector<Leg> route{start}; route.size() <= edges_.size();) {
      const int node = edges_[route.back().edge].nodes[1 - route.back().end];
      if (!junctions_.passagesAt(node, sheet, true).empty()) return route;
      const auto next = std::find_if(junctions_.legsAt(node).begin(), junctions_.legsAt(node).end(), [&](Leg leg) {
        return leg.edge != route.back().edge && isDroppedCrease(edges_[leg.edge], sheet);
      });
      if (next == junctions_.legsAt(node).end()) return route;
      route.push_back(*next);
    }
    return {};
  }

  void consider(Leg start) {
    const int sheet = edges_[start.edge].touches[0].sheet;
    const std::optional<LayerChange> change = junctions_.changeOfLayerAt(edges_[start.edge].nodes[start.end], sheet);
    if (!change) return;
    Use layer = change->arriving.use;
    const Vec3 outward = sheets_[sheet].surface->at(layer.uv).normal * (sheets_[sheet].sense * layer.sign);
    if (dot(cross(outward, change->arriving.direction), junctions_.headingOf(start)) <= 0) return;
    for (const Leg leg : routeFrom(start, sheet)) {
      Edge& edge = edges_[leg.edge];
      const auto gapTo = [&](int touch) { return distance(junctions_.atNode(edge.touches[touch], leg).uv, layer.uv); };
      const int left = gapTo(0) < gapTo(1) ? 0 : 1;
      for (const int touch : {left, 1 - left}) {
        const Use& place = edge.touches[touch];
        edge.uses.push_back({sheet, layer.sign, (touch == left) == (leg.end == 0), place.s, place.uv, layer.patch});
      }
      layer = junctions_.atNode(edge.uses[0], {leg.edge, 1 - leg.end});
    }
  }

  std::vector<Edge>& edges_;
  const std::vector<Sheet>& sheets_;
  Junctions junctions_;
};

// Where a crease meets another sheet flatly, the point is found once for each layer, and the crease may end at the one
// that mending has dropped.
void joinLooseCreases(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  const Junctions junctions(wireframe, sheets, tolerances);
  for (Edge& edge : wireframe.edges) {
    if (edge.uses.empty() || edge.uses[0].sheet != edge.uses[1].sheet || edge.uses[0].sheet == kKeptFaces) continue;
    const int sheet = edge.uses[0].sheet;
    for (int& end : edge.nodes) {
      if (junctions.passagesAt(end, sheet, true).size() != 1) continue;
      for (int node = 0; node < countOf(wireframe.nodes); ++node) {
        if (holds(edge.nodes, node) ||
            distance(wireframe.nodes[node].point, wireframe.nodes[end].point) > tolerances.contraction ||
            !junctions.changeOfLayerAt(node, sheet))
          continue;
        end = node;
        break;
      }
    }
  }
}

}  // namespace

void keepCreases(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  joinLooseCreases(wireframe, sheets, tolerances);
  CreaseKeeper(wireframe, sheets, tolerances).run();
}

std::vector<Seed> seedsOfLostCreases(const Wireframe& wireframe, const std::vector<Sheet>& sheets,
                                     const Tolerances& tolerances) {
  const Junctions junctions(wireframe, sheets, tolerances);
  std::set<std::pair<int, int>> corners;
  for (const Edge& edge : wireframe.edges)
    for (const Use& use : edge.uses)
      if (use.sheet != kKeptFaces && !sheets[use.sheet].surface->analytic())
        corners.emplace(edge.nodes[use.forward ? 1 : 0], use.sheet);
  std::vector<Seed> seeds;
  for (const auto& [node, sheet] : corners)
    if (const std::optional<LayerChange> change = junctions.changeOfLayerAt(node, sheet))
      seeds.push_back({{sheet, sheet}, {change->arriving.use.uv, change->leaving.use.uv}, wireframe.nodes[node].point});
  return seeds;
}

}  // namespace scallop::shelling
