#include "core/shelling/mending/mending.h"

#include <map>
#include <optional>
#include <queue>
#include <set>
#include <utility>

#include "core/shelling/mending/bridge.h"
#include "core/shelling/mending/creases.h"
#include "core/shelling/mending/loose_ends.h"
#include "core/shelling/numbers/mending.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::moves;

namespace {

// One side of a sheet.
using Key = std::pair<int, int>;
// Edges leaving less edges arriving.
using Imbalance = std::map<Key, int>;

int sizeOf(const Imbalance& imbalance) {
  int size = 0;
  for (const auto& [key, count] : imbalance) size += std::abs(count);
  return size;
}

Imbalance sumOf(Imbalance a, const Imbalance& b) {
  for (const auto& [key, count] : b)
    if ((a[key] += count) == 0) a.erase(key);
  return a;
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
  Key left, right;
  std::vector<Step> route;
  const Edge* bridge = nullptr;
};

class Mender {
 public:
  Mender(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances)
      : wireframe_(wireframe),
        nodes_(wireframe.nodes),
        edges_(wireframe.edges),
        sheets_(sheets),
        tolerances_(tolerances),
        edgesAt_(nodes_.size()),
        votes_(edges_.size()) {
    for (int e = 0; e < countOf(edges_); ++e) {
      attach(e);
      if (!edges_[e].isPaired()) votes_[e] = std::exchange(edges_[e].uses, {});
    }
    for (int node = 0; node < countOf(nodes_); ++node) refresh(node);
    if (open_.empty() || countOf(open_) > kMaxOpenNodes) return;
    for (int e = 0; e < countOf(edges_); ++e)
      if (!edges_[e].uses.empty())
        edgesOfPair_[std::minmax(edges_[e].uses[0].sheet, edges_[e].uses[1].sheet)].push_back(e);
    addLandings();
    for (Edge& bridge : bridgesInDisputedRuns(wireframe, votes_, sheets, tolerances)) {
      edges_.push_back(std::move(bridge));
      attach(countOf(edges_) - 1);
    }
    std::vector<Box3> boxes;
    boxes.reserve(nodes_.size());
    for (const Node& node : nodes_) boxes.push_back(Box3::around(node.point, 2 * node.slack));
    nodeTree_ = BoxTree(boxes);
  }

  // Leaves its wireframe empty.
  Mended run() {
    Mended mended{{}, gapsNow(), {}};
    if (countOf(open_) <= kMaxOpenNodes) {
      applyCheapestMoves();
      while (shrinkShortEdges()) {
      }
    }
    mended.leftOpen = gapsNow();
    for (const int node : looseEndsOfSeams(nodes_, edges_, sheets_, tolerances_))
      if (open_.count(node) == 0) mended.leftOpen.push_back(gapAt(node));
    for (int e = 0; e < countOf(votes_); ++e) {
      const Edge& edge = edges_[e];
      const bool lost =
          edge.partEdge >= 0 || votes_[e].size() > kMostVotes || (!votes_[e].empty() && edge.nodes[0] == edge.nodes[1]);
      if (lost && edge.uses.empty() &&
          edge.length > (edge.partEdge >= 0 ? kLostEdgeInContractions * tolerances_.contraction : tolerances_.scale))
        mended.leftOpen.push_back({{edge.middle(), Stage::classification}, {}});
    }
    return mended;
  }

 private:
  std::vector<Gap> gapsNow() const {
    std::vector<Gap> gaps;
    for (const auto& [node, imbalance] : open_) gaps.push_back(gapAt(node));
    return gaps;
  }

  // An edge that ends where nothing meets it lacks a trace. Sheets that disagree on an edge were classified wrongly.
  // Otherwise each edge is sound, but they were not joined.
  Stage stageAtFault(int node) const {
    if (edgesAt_[node].size() < 3) return Stage::traces;
    const auto isDisputed = [&](int e) { return e < countOf(votes_) && !votes_[e].empty(); };
    return std::any_of(edgesAt_[node].begin(), edgesAt_[node].end(), isDisputed) ? Stage::classification
                                                                                 : Stage::network;
  }

  Gap gapAt(int node) const {
    Gap gap{{nodes_[node].point, stageAtFault(node)}, {}};
    for (const int e : edgesAt_[node]) {
      const Edge& edge = edges_[e];
      const double share = std::min(1.0, kMitreLimit * tolerances_.scale / edge.length) / kPoints;
      std::vector<Vec3>& points = gap.approaches.emplace_back();
      for (int i = 0; i <= kPoints; ++i)
        points.push_back(
            edge.curve->point(lerp(edge.first, edge.last, edge.nodes[0] == node ? i * share : 1 - i * share)));
    }
    return gap;
  }

  void attach(int e) {
    edgesAt_[edges_[e].nodes[0]].push_back(e);
    if (edges_[e].nodes[1] != edges_[e].nodes[0]) edgesAt_[edges_[e].nodes[1]].push_back(e);
  }

  void refresh(int node) {
    Imbalance imbalance;
    for (const int e : edgesAt_[node])
      for (const Use& use : edges_[e].uses)
        if (edges_[e].nodes[0] != edges_[e].nodes[1])
          imbalance = sumOf(std::move(imbalance),
                            {{{use.sheet, use.sign}, use.forward == (edges_[e].nodes[0] == node) ? 1 : -1}});
    if (imbalance.empty()) {
      open_.erase(node);
    } else {
      open_[node] = std::move(imbalance);
    }
  }

  // In rounds with a rising limit on the cost, so that no search goes far while there are cheap moves elsewhere.
  void applyCheapestMoves() {
    int moves = kMovesPerGap * countOf(open_);
    for (double limit = tolerances_.weld; !open_.empty() && moves > 0;) {
      const int made = applyMovesUnder(limit, moves);
      moves -= made;
      if (made > 0) continue;
      if (limit == kInfinity) break;
      limit = limit > kBridgeCost * kLongestGuess * tolerances_.scale ? kInfinity : kLimitGrowth * limit;
    }
  }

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
    forEachWant(open->second, [&](Key left, Key right) { considerRoutes(node, left, right, best); });
    forEachWant(open->second, [&](Key left, Key right) { considerBridges(node, left, right, best); });
    return best;
  }

  void apply(Move best) {
    if (best.contracts) {
      contract(best.from, best.to);
      return;
    }
    if (best.bridge) {
      best.route.push_back({countOf(edges_), true});
      edges_.push_back(*best.bridge);
      attach(best.route.back().edge);
    }
    for (const Step& step : best.route)
      if (step.edge >= 0) walk(step, best.left, best.right);
    refresh(best.from);
    refresh(best.to);
    for (const Step& step : best.route)
      if (step.edge < 0) contract(step.from, step.to);
  }

  template <class Visit>
  static void forEachWant(const Imbalance& imbalance, Visit visit) {
    for (const auto& [left, lack] : imbalance)
      for (const auto& [right, excess] : imbalance)
        if (lack < 0 && excess > 0) visit(left, right);
  }

  // Whether a route that arrives with these faces leaves the two nodes better off.
  bool helps(int to, Key left, Key right) const {
    const auto there = open_.find(to);
    if (there == open_.end()) return false;
    const auto countOfKey = [&](Key key) {
      const auto entry = there->second.find(key);
      return entry == there->second.end() ? 0 : entry->second;
    };
    return countOfKey(left) > 0 || countOfKey(right) < 0;
  }

  double contractionLimit(int a, int b) const {
    return tolerances_.contraction + 2 * (nodes_[a].slack + nodes_[b].slack);
  }

  double costOfJump(int from, int to) const {
    const Node &a = nodes_[from], &b = nodes_[to];
    const double gap = distance(a.point, b.point);
    if (gap > contractionLimit(from, to) || (a.partVertex >= 0 && b.partVertex >= 0)) return kInfinity;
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

  static bool has(const std::vector<Use>& uses, Key key, bool forward) {
    return std::any_of(uses.begin(), uses.end(), [&](const Use& use) {
      return Key{use.sheet, use.sign} == key && use.forward == forward;
    });
  }

  static const Use* touchOf(const Edge& edge, int sheet) {
    const auto found =
        std::find_if(edge.touches.begin(), edge.touches.end(), [&](const Use& use) { return use.sheet == sheet; });
    return found == edge.touches.end() ? nullptr : &*found;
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

  double costOf(Step step, Key left, Key right) const {
    const Edge& edge = edges_[step.edge];
    if (!edge.uses.empty()) {
      if (edge.partEdge >= 0 || !has(edge.uses, left, !step.forward) || !has(edge.uses, right, step.forward))
        return kInfinity;
      return edge.length > tolerances_.scale && isDoubled(edge) ? tolerances_.scale : edge.length;
    }
    if (!touchOf(edge, left.first) || !touchOf(edge, right.first)) return kInfinity;
    const bool voted = step.edge < countOf(votes_) &&
                       (has(votes_[step.edge], left, step.forward) || has(votes_[step.edge], right, !step.forward));
    return voted ? std::min(edge.length / 2, tolerances_.margin) : edge.length;
  }

  void considerRoutes(int from, Key left, Key right, Move& best, int avoided = -1) const {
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
      for (const int e : edgesAt_[node]) {
        const bool forward = edges_[e].nodes[0] == node;
        const Step step{e, forward, node, edges_[e].nodes[forward ? 1 : 0]};
        offer(step, cost + costOf(step, left, right));
      }
      if (node != from && cameBy[node].edge < 0) continue;
      nodeTree_.each(Box3::around(nodes_[node].point, tolerances_.contraction + 2 * nodes_[node].slack), [&](int near) {
        // A node that other edges of the result end at must stay apart.
        const bool free = open_.count(near) > 0 ? node != from : usesAt(near) == 0;
        if (near != node && free && !edgesAt_[near].empty())
          offer({-1, true, node, near}, cost + 2 * costOfJump(node, near));
      });
    }
  }

  static bool joins(const Edge& edge, int one, int other) {
    return !edge.uses.empty() && std::minmax(edge.uses[0].sheet, edge.uses[1].sheet) == std::minmax(one, other);
  }

  BridgeEnd bridgeEndAt(int node, int one, int other) const {
    for (const int e : edgesAt_[node]) {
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

  // A bridge ends at another open node, or on a second edge between the same sheets, which is then cut short.
  void considerBridges(int from, Key left, Key right, Move& best) {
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
      if (to == from || cost >= best.cost || cost == 0) continue;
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
      if (!known->second) continue;
      best = std::move(move);
      best.bridge = &*known->second;
    }
  }

  // Where an edge ends beside another between the same sheets, gives that one a node for a bridge to land on.
  void addLandings() {
    for (const auto& [node, imbalance] : open_)
      for (const int own : std::vector<int>(edgesAt_[node])) {
        if (edges_[own].uses.empty()) continue;
        const Vec3 p = nodes_[node].point;
        const Vec3 onward = edges_[own].nodes[1] == node ? edges_[own].curve->tangent(edges_[own].last)
                                                         : -edges_[own].curve->tangent(edges_[own].first);
        std::vector<int>& same = edgesOfPair_[std::minmax(edges_[own].uses[0].sheet, edges_[own].uses[1].sheet)];
        for (int i = countOf(same) - 1; i >= 0; --i) {
          const Edge& edge = edges_[same[i]];
          if (holds(edge.nodes, node) || edge.partEdge >= 0) continue;
          const SampledCurve path(edge.curve, edge.first, edge.last);
          const double beside = distance(p, edge.curve->point(path.nearest(p))),
                       s = path.nearest(p + onward * (kLandingLead * beside));
          if (beside < tolerances_.scale && s > edge.first && s < edge.last) same.push_back(split(same[i], s));
        }
      }
  }

  // Returns the new second half.
  int split(int e, double s) {
    const int end = edges_[e].nodes[1], added = countOf(edges_);
    const Node &first = nodes_[edges_[e].nodes[0]], &last = nodes_[end];
    wireframe_.split(
        e, s, {edges_[e].curve->point(s), std::min(first.slack, last.slack), -1, std::min(first.blur, last.blur)},
        sheets_);
    edgesAt_.push_back({e});
    if (edges_[e].nodes[0] != end) eraseIf(edgesAt_[end], [&](int other) { return other == e; });
    attach(added);
    return added;
  }

  void walk(Step step, Key left, Key right) {
    Edge& edge = edges_[step.edge];
    if (!edge.uses.empty()) {
      edge.uses.clear();
      return;
    }
    for (const auto& [key, forward] : {std::pair{left, step.forward}, std::pair{right, !step.forward}}) {
      Use use = *touchOf(edge, key.first);
      use.sign = key.second;
      use.forward = forward;
      edge.uses.push_back(use);
    }
    edge.isGuessed = true;
  }

  void contract(int keep, int lose) {
    if (nodes_[lose].partVertex >= 0 || (nodes_[keep].partVertex < 0 && usesAt(lose) > usesAt(keep)))
      std::swap(keep, lose);
    const double limit = kLoopReserve * contractionLimit(keep, lose);
    if (nodes_[keep].partVertex < 0 && usesAt(keep) == usesAt(lose))
      nodes_[keep].point = (nodes_[keep].point + nodes_[lose].point) / 2;
    for (const int e : std::exchange(edgesAt_[lose], {})) {
      std::replace(edges_[e].nodes.begin(), edges_[e].nodes.end(), lose, keep);
      if (!holds(edgesAt_[keep], e)) edgesAt_[keep].push_back(e);
    }
    for (const int e : edgesAt_[keep]) {
      Edge& edge = edges_[e];
      if (edge.nodes[0] != edge.nodes[1]) continue;
      if (edge.length < 2 * limit || edge.isFalseLoop()) edge.uses.clear();
    }
    open_.erase(lose);
    refresh(keep);
  }

  int usesAt(int node) const {
    return static_cast<int>(
        std::count_if(edgesAt_[node].begin(), edgesAt_[node].end(), [&](int e) { return !edges_[e].uses.empty(); }));
  }

  bool isAtPole(int node, const Edge& edge) const {
    return std::any_of(edge.uses.begin(), edge.uses.end(), [&](const Use& use) {
      return use.sheet != kKeptFaces &&
             sheets_[use.sheet].poleNear(nodes_[node].point, tolerances_.contraction) != nullptr;
    });
  }

  // An edge that its vertices' tolerances would swallow is no edge.
  bool shrinkShortEdges() {
    bool shrunk = false;
    for (const Edge& edge : edges_) {
      const auto [a, b] = edge.nodes;
      if (edge.uses.empty() || a == b || (nodes_[a].partVertex >= 0 && nodes_[b].partVertex >= 0)) continue;
      const double stray = distance(edge.curve->point(edge.first), nodes_[a].point) +
                           distance(edge.curve->point(edge.last), nodes_[b].point);
      const double least =
          kSwallowingReserve * (nodes_[a].slack + nodes_[b].slack + stray) + kShortestInWelds * tolerances_.weld;
      const bool swallowed = distance(nodes_[a].point, nodes_[b].point) < least || edge.length < least ||
                             (isAtPole(a, edge) && isAtPole(b, edge));
      if (!swallowed || edge.length >= contractionLimit(a, b)) continue;
      contract(a, b);
      shrunk = true;
    }
    return shrunk;
  }

  Wireframe& wireframe_;
  std::vector<Node>& nodes_;
  std::vector<Edge>& edges_;
  const std::vector<Sheet>& sheets_;
  const Tolerances& tolerances_;
  std::vector<std::vector<int>> edgesAt_;
  std::vector<std::vector<Use>> votes_;  // what classification said of an edge that it could not pair
  std::map<int, Imbalance> open_;
  BoxTree nodeTree_;
  std::map<std::pair<int, int>, std::vector<int>> edgesOfPair_;
  std::map<std::array<int, 4>, std::optional<Edge>> bridges_;
};

}  // namespace

Mended mend(Wireframe wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances,
            const std::vector<Vec3>& badGuesses) {
  for (Edge& edge : wireframe.edges) {
    const auto isThis = [&](const Vec3& middle) { return distance(middle, edge.middle()) < tolerances.weld; };
    if (!edge.isPaired() && std::any_of(badGuesses.begin(), badGuesses.end(), isThis)) edge.touches.clear();
  }
  Mended mended = Mender(wireframe, sheets, tolerances).run();
  if (mended.leftOpen.empty()) keepCreases(wireframe, sheets, tolerances);
  eraseIf(wireframe.edges, [](const Edge& edge) { return edge.uses.empty(); });
  mended.wireframe = std::move(wireframe);
  return mended;
}

}  // namespace scallop::shelling
