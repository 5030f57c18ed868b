#include "core/shelling/mending/moves.h"

#include <optional>
#include <queue>
#include <set>

#include "core/shelling/mending/bridge.h"
#include "core/shelling/mending/loose_ends.h"
#include "core/shelling/numbers/mending.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::moves;

namespace {

int sizeOf(const Imbalance& imbalance) {
  int size = 0;
  for (const auto& [key, count] : imbalance) size += std::abs(count);
  return size;
}

// Along an edge, or with no edge a jump between two nodes that are then made one.
struct Step {
  int edge;
  bool forward;
  int from = 0, to = 0;
};

// Either a contraction of two nodes, or a route between them that gains a face on its left and one on its right.
// Along an edge that has those two faces the other way round, the gain is a loss of the edge.
struct Move {
  double cost = kInfinity;
  int from = 0, to = 0;
  bool contracts = false;
  SheetSide left, right;
  std::vector<Step> route;
  const Edge* bridge = nullptr;
};

class Mover {
 public:
  Mover(OpenWireframe& graph, const std::vector<Sheet>& sheets, const Tolerances& tolerances,
        const std::vector<Vec3>& badGuesses)
      : badGuesses_(badGuesses),
        graph_(graph),
        nodes_(graph.wireframe().nodes),
        edges_(graph.wireframe().edges),
        open_(graph.open()),
        votes_(graph.votes()),
        sheets_(sheets),
        tolerances_(tolerances) {
    for (int e = 0; e < countOf(edges_); ++e)
      if (!edges_[e].uses.empty())
        edgesOfPair_[std::minmax(edges_[e].uses[0].sheet, edges_[e].uses[1].sheet)].push_back(e);
    addLandings();
    for (Edge& bridge : bridgesInDisputedRuns(graph.wireframe(), votes_, sheets, tolerances))
      graph.add(std::move(bridge));
    std::vector<Box3> boxes;
    boxes.reserve(nodes_.size());
    for (const Node& node : nodes_) boxes.push_back(Box3::around(node.point, 2 * node.slack));
    nodeTree_ = BoxTree(boxes);
  }

  // In rounds with a rising limit on the cost, so that no search goes far while there are cheap moves elsewhere.
  void run() {
    int moves = kMovesPerGap * countOf(open_);
    for (double limit = tolerances_.weld; !open_.empty() && moves > 0;) {
      const int made = applyMovesUnder(limit, moves);
      moves -= made;
      if (made > 0) continue;
      if (limit == kInfinity) break;
      limit = limit > kBridgeCost * kLongestGuess * tolerances_.scale ? kInfinity : kLimitGrowth * limit;
    }
  }

 private:
  int applyMovesUnder(double limit, int most) {
    std::set<std::pair<double, int>> waiting;
    const auto offer = [&](int node) {
      if (const Move move = cheapestFrom(node, limit); move.cost < limit) waiting.emplace(move.cost, node);
    };
    for (const auto& [node, imbalance] : open_) offer(node);
    int made = 0;
    while (!waiting.empty() && made < most) {
      const auto [expected, node] = *waiting.begin();
      waiting.erase(waiting.begin());
      // An earlier move may have spoilt this one.
      const Move move = cheapestFrom(node, limit);
      if (!(move.cost < limit)) continue;
      if (move.cost > expected) {
        waiting.emplace(move.cost, node);
        continue;
      }
      apply(move);
      ++made;
      offer(move.from);
      offer(move.to);
    }
    return made;
  }

  Move cheapestFrom(int node, double limit) {
    Move best;
    best.cost = limit;
    const auto open = open_.find(node);
    if (open == open_.end()) return best;
    considerContractions(node, open->second, best);
    forEachWant(open->second, [&](SheetSide left, SheetSide right) { considerRoutes(node, left, right, best); });
    forEachWant(open->second, [&](SheetSide left, SheetSide right) { considerBridges(node, left, right, best); });
    return best;
  }

  void apply(Move best) {
    if (best.contracts) {
      graph_.contract(best.from, best.to);
      return;
    }
    if (best.bridge) best.route.push_back({graph_.add(*best.bridge), true});
    for (const Step& step : best.route)
      if (step.edge >= 0) graph_.walk(step.edge, step.forward, best.left, best.right);
    for (const Step& step : best.route)
      if (step.edge < 0) graph_.contract(step.from, step.to);
  }

  template <class Visit>
  static void forEachWant(const Imbalance& imbalance, Visit visit) {
    for (const auto& [left, lack] : imbalance)
      for (const auto& [right, excess] : imbalance)
        if (lack < 0 && excess > 0) visit(left, right);
  }

  // Whether a route that arrives with these faces leaves the two nodes better off.
  bool helps(int to, SheetSide left, SheetSide right) const {
    const auto there = open_.find(to);
    if (there == open_.end()) return false;
    const auto countOfSide = [&](SheetSide key) {
      const auto entry = there->second.find(key);
      return entry == there->second.end() ? 0 : entry->second;
    };
    return countOfSide(left) > 0 || countOfSide(right) < 0;
  }

  double costOfJump(int from, int to) const {
    const Node &a = nodes_[from], &b = nodes_[to];
    const double gap = distance(a.point, b.point);
    if (gap > graph_.contractionLimit(from, to) || (a.partVertex >= 0 && b.partVertex >= 0)) return kInfinity;
    return gap * (gap < kNoiseInSlacks * (a.slack + b.slack) + kNoiseInBlurs * std::min(a.blur, b.blur) ? kNoiseJumpCost
                                                                                                        : kJumpCost);
  }

  void considerContractions(int node, const Imbalance& imbalance, Move& best) const {
    for (const auto& [other, itsImbalance] : open_) {
      const double cost = costOfJump(node, other);
      if (other == node || cost >= best.cost) continue;
      if (sizeOf(sumOf(imbalance, itsImbalance)) < sizeOf(imbalance) + sizeOf(itsImbalance))
        best = {cost, std::min(node, other), std::max(node, other), true, {}, {}, {}, {}};
    }
  }

  static bool has(const std::vector<Use>& uses, SheetSide key, bool forward) {
    return std::any_of(uses.begin(), uses.end(), [&](const Use& use) {
      return SheetSide{use.sheet, use.sign} == key && use.forward == forward;
    });
  }

  // Between sheets that are almost tangent, two edges can lie side by side and both be kept.
  bool isDoubled(const Edge& edge) const {
    const auto same = edgesOfPair_.find(std::minmax(edge.uses[0].sheet, edge.uses[1].sheet));
    return same != edgesOfPair_.end() && std::any_of(same->second.begin(), same->second.end(), [&](int e) {
             const Edge& other = edges_[e];
             return &other != &edge && !other.uses.empty() &&
                    distance(other.middle(), edge.middle()) < tolerances_.contraction;
           });
  }

  double costOf(Step step, SheetSide left, SheetSide right) const {
    const Edge& edge = edges_[step.edge];
    if (!edge.uses.empty()) {
      if (edge.partEdge >= 0 || !has(edge.uses, left, !step.forward) || !has(edge.uses, right, step.forward))
        return kInfinity;
      return edge.length > tolerances_.scale && isDoubled(edge) ? tolerances_.scale : edge.length;
    }
    if (!edge.touchOn(left.first) || !edge.touchOn(right.first)) return kInfinity;
    const bool voted = step.edge < countOf(votes_) &&
                       (has(votes_[step.edge], left, step.forward) || has(votes_[step.edge], right, !step.forward));
    return voted ? std::min(edge.length / 2, tolerances_.margin) : edge.length;
  }

  void considerRoutes(int from, SheetSide left, SheetSide right, Move& best, int avoided = -1) const {
    std::map<int, Step> cameBy;
    std::map<int, double> costs{{from, 0}};
    std::priority_queue<std::pair<double, int>> queue;
    queue.emplace(0, from);
    while (!queue.empty()) {
      const double cost = -queue.top().first;
      const int node = queue.top().second;
      queue.pop();
      // A route on from a bridge has the edge beside it for evidence.
      if (cost >= std::min(best.cost, (avoided < 0 ? 1 : kBridgeCost) * kLongestGuess * tolerances_.scale)) return;
      if (node != from && helps(node, left, right)) {
        best = {cost, from, node, false, left, right, {}, {}};
        for (int at = node; at != from; at = cameBy[at].from) best.route.push_back(cameBy[at]);
        return;
      }
      const auto offer = [&](const Step& step, double total) {
        if (total == kInfinity || step.to == avoided || (costs.count(step.to) && costs[step.to] <= total)) return;
        costs[step.to] = total;
        cameBy[step.to] = step;
        queue.emplace(-total, step.to);
      };
      for (const int e : graph_.edgesAt(node)) {
        const bool forward = edges_[e].nodes[0] == node;
        const Step step{e, forward, node, edges_[e].nodes[forward ? 1 : 0]};
        offer(step, cost + costOf(step, left, right));
      }
      if (node != from && cameBy[node].edge < 0) continue;
      nodeTree_.each(Box3::around(nodes_[node].point, tolerances_.contraction + 2 * nodes_[node].slack), [&](int near) {
        // A node that other edges of the result end at must stay apart.
        const bool free = open_.count(near) > 0 ? node != from : graph_.usesAt(near) == 0;
        if (near != node && free && !graph_.edgesAt(near).empty())
          offer({-1, true, node, near}, cost + 2 * costOfJump(node, near));
      });
    }
  }

  static bool joins(const Edge& edge, int one, int other) {
    return !edge.uses.empty() && std::minmax(edge.uses[0].sheet, edge.uses[1].sheet) == std::minmax(one, other);
  }

  BridgeEnd bridgeEndAt(int node, int one, int other) const {
    for (const int e : graph_.edgesAt(node)) {
      const Edge& edge = edges_[e];
      if (!joins(edge, one, other)) continue;
      const double s = edge.nodes[0] == node ? edge.first : edge.last;
      BridgeEnd end{node, edge.curve->tangent(s)};
      for (const Use& use : edge.uses)
        if (one != other) end.places[use.sheet] = movedTo(use, edge, s, sheets_).uv;
      return end;
    }
    return {node, {}};
  }

  bool isBarred(int node) const { return isAmong(badGuesses_, nodes_[node].point, tolerances_); }

  // A bridge ends at another open node, or on a second edge between the same sheets, which is then cut short.
  void considerBridges(int from, SheetSide left, SheetSide right, Move& best) {
    if (left.first == kKeptFaces || right.first == kKeptFaces) return;
    std::vector<int> targets;
    for (const auto& [node, imbalance] : open_)
      if (kBridgeCost * distance(nodes_[from].point, nodes_[node].point) < best.cost && helps(node, left, right))
        targets.push_back(node);
    for (const int e : edgesOfPair_[std::minmax(left.first, right.first)])
      for (const int node : edges_[e].nodes)
        if (joins(edges_[e], left.first, right.first) && !holds(edges_[e].nodes, from)) targets.push_back(node);
    sortUnique(targets);
    for (const int to : targets) {
      const double cost = kBridgeCost * distance(nodes_[from].point, nodes_[to].point);
      if (to == from || cost >= best.cost || cost == 0 || isBarred(from) || isBarred(to)) continue;
      Move move{cost, from, to, false, left, right, {}, nullptr};
      if (!helps(to, left, right)) {
        Move rest;
        considerRoutes(to, left, right, rest, from);
        if (cost + rest.cost / kBridgeCost >= best.cost || rest.cost == kInfinity) continue;
        move = {cost + rest.cost / kBridgeCost, from, rest.to, false, left, right, rest.route, nullptr};
      }
      const auto [known, isNew] = bridges_.try_emplace({from, to, left.first, right.first});
      if (isNew)
        known->second =
            bridgeBetween(bridgeEndAt(from, left.first, right.first), bridgeEndAt(to, left.first, right.first),
                          {left.first, right.first}, nodes_, sheets_, tolerances_);
      if (!known->second || isAmong(badGuesses_, known->second->middle(), tolerances_)) continue;
      best = std::move(move);
      best.bridge = &*known->second;
    }
  }

  // Where an edge ends beside another between the same sheets, gives that one a node for a bridge to land on.
  void addLandings() {
    for (const auto& [node, imbalance] : open_)
      for (const int own : std::vector<int>(graph_.edgesAt(node))) {
        if (edges_[own].uses.empty()) continue;
        const Vec3 p = nodes_[node].point;
        const Vec3 onward = -edges_[own].headingAt(edges_[own].nodes[1] == node ? 1 : 0);
        std::vector<int>& same = edgesOfPair_[std::minmax(edges_[own].uses[0].sheet, edges_[own].uses[1].sheet)];
        for (int i = countOf(same) - 1; i >= 0; --i) {
          const Edge& edge = edges_[same[i]];
          if (holds(edge.nodes, node) || edge.partEdge >= 0) continue;
          const SampledCurve path(edge.curve, edge.first, edge.last);
          const double beside = distance(p, edge.curve->point(path.nearest(p))),
                       s = path.nearest(p + onward * (kLandingLead * beside));
          if (beside < tolerances_.scale && s > edge.first && s < edge.last) same.push_back(graph_.split(same[i], s));
        }
      }
  }

  const std::vector<Vec3>& badGuesses_;
  OpenWireframe& graph_;
  const std::vector<Node>& nodes_;
  const std::vector<Edge>& edges_;
  const std::map<int, Imbalance>& open_;
  const std::vector<std::vector<Use>>& votes_;
  const std::vector<Sheet>& sheets_;
  const Tolerances& tolerances_;
  BoxTree nodeTree_;
  std::map<std::pair<int, int>, std::vector<int>> edgesOfPair_;
  std::map<std::array<int, 4>, std::optional<Edge>> bridges_;
};

}  // namespace

bool isAmong(const std::vector<Vec3>& points, const Vec3& p, const Tolerances& tolerances) {
  return std::any_of(points.begin(), points.end(),
                     [&](const Vec3& known) { return distance(known, p) < tolerances.weld; });
}

void applyCheapestMoves(OpenWireframe& graph, const std::vector<Sheet>& sheets, const Tolerances& tolerances,
                        const std::vector<Vec3>& badGuesses) {
  if (!graph.open().empty()) Mover(graph, sheets, tolerances, badGuesses).run();
}

}  // namespace scallop::shelling
