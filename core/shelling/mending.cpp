#include "core/shelling/mending.h"

#include <map>
#include <optional>
#include <queue>
#include <utility>

#include "core/geometry/indices.h"

namespace scallop::shelling {
namespace {

// One side of a sheet.
using Key = std::pair<int, int>;
// Edges leaving less edges arriving.
using Imbalance = std::map<Key, int>;

// Past this many open nodes something larger than noise is wrong.
constexpr int kMaxOpenNodes = 600;
// How many times the thickness a run of edges may be added or dropped on no other evidence.
constexpr double kLongestGuess = 3;
constexpr double kBridgeDamping = 0.1;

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
      : nodes_(wireframe.nodes), edges_(wireframe.edges), sheets_(sheets), tolerances_(tolerances),
        edgesAt_(nodes_.size()), votes_(edges_.size()) {
    for (int e = 0; e < countOf(edges_); ++e) {
      attach(e);
      if (!edges_[e].isPaired()) votes_[e] = std::exchange(edges_[e].uses, {});
    }
    for (int node = 0; node < countOf(nodes_); ++node) refresh(node);
    if (open_.empty()) return;
    std::vector<Box3> boxes;
    boxes.reserve(nodes_.size());
    for (const Node& node : nodes_) boxes.push_back(Box3::around(node.point, 2 * node.slack));
    nodeTree_ = BoxTree(boxes);
  }

  std::vector<Opening> run() {
    if (countOf(open_) <= kMaxOpenNodes) {
      for (int moves = 4 * countOf(open_); moves > 0 && applyCheapest();) --moves;
      shrinkShortEdges();
    }
    std::vector<Opening> defects;
    for (const auto& [node, imbalance] : open_) defects.push_back(openingAt(node));
    for (int e = 0; e < countOf(votes_); ++e) {
      const Edge& edge = edges_[e];
      const bool lost = edge.partEdge >= 0 || votes_[e].size() > 3 || (!votes_[e].empty() && edge.nodes[0] == edge.nodes[1]);
      if (lost && edge.uses.empty() && edge.length > (edge.partEdge >= 0 ? 4 * tolerances_.contraction : tolerances_.scale)) defects.push_back({edge.middle(), {}});
    }
    eraseIf(edges_, [](const Edge& edge) { return edge.uses.empty(); });
    return defects;
  }

 private:
  Opening openingAt(int node) const {
    constexpr int kPoints = 24;
    Opening opening{nodes_[node].point, {}};
    for (const int e : edgesAt_[node]) {
      const Edge& edge = edges_[e];
      const double share = std::min(1.0, kMitreLimit * tolerances_.scale / edge.length) / kPoints;
      std::vector<Vec3>& points = opening.approaches.emplace_back();
      for (int i = 0; i <= kPoints; ++i) points.push_back(edge.curve->point(lerp(edge.first, edge.last, edge.nodes[0] == node ? i * share : 1 - i * share)));
    }
    return opening;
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
          imbalance = sumOf(std::move(imbalance), {{{use.sheet, use.sign}, use.forward == (edges_[e].nodes[0] == node) ? 1 : -1}});
    if (imbalance.empty()) {
      open_.erase(node);
    } else {
      open_[node] = std::move(imbalance);
    }
  }

  bool applyCheapest() {
    Move best;
    for (const auto& [node, imbalance] : open_) considerContractions(node, imbalance, best);
    forEachWant([&](int node, Key left, Key right) { considerRoutes(node, left, right, best); });
    forEachWant([&](int node, Key left, Key right) { considerBridges(node, left, right, best); });
    if (best.cost == kInfinity) return false;
    if (best.contracts) {
      contract(best.from, best.to);
      return true;
    }
    if (best.bridge) {
      best.route = {{countOf(edges_), true}};
      edges_.push_back(*best.bridge);
      attach(best.route.front().edge);
    }
    for (const Step& step : best.route)
      if (step.edge >= 0) walk(step, best.left, best.right);
    refresh(best.from);
    refresh(best.to);
    for (const Step& step : best.route)
      if (step.edge < 0) contract(step.from, step.to);
    return true;
  }

  template <class Visit>
  void forEachWant(Visit visit) const {
    for (const auto& [node, imbalance] : open_)
      for (const auto& [left, lack] : imbalance)
        for (const auto& [right, excess] : imbalance)
          if (lack < 0 && excess > 0) visit(node, left, right);
  }

  // Whether a route that arrives with these faces leaves the two nodes better off.
  bool helps(int to, Key left, Key right) const {
    const auto there = open_.find(to);
    return there != open_.end() && sizeOf(sumOf(there->second, {{left, -1}, {right, 1}})) < sizeOf(there->second) + 2;
  }

  double contractionLimit(int a, int b) const { return tolerances_.contraction + 2 * (nodes_[a].slack + nodes_[b].slack); }

  double costOfJump(int from, int to) const {
    const Node &a = nodes_[from], &b = nodes_[to];
    const double gap = distance(a.point, b.point);
    if (gap > contractionLimit(from, to) || (a.partVertex >= 0 && b.partVertex >= 0)) return kInfinity;
    return gap * (gap < 3 * (a.slack + b.slack) + 1.5 * std::min(a.blur, b.blur) ? 0.3 : 3);
  }

  void considerContractions(int node, const Imbalance& imbalance, Move& best) const {
    for (auto other = open_.upper_bound(node); other != open_.end(); ++other) {
      
      const double cost = costOfJump(node, other->first);
      if (cost >= best.cost) continue;
      if (sizeOf(sumOf(imbalance, other->second)) < sizeOf(imbalance) + sizeOf(other->second))
        best = {cost, node, other->first, true, {}, {}, {}, {}};
    }
  }

  static bool has(const std::vector<Use>& uses, Key key, bool forward) {
    return std::any_of(uses.begin(), uses.end(), [&](const Use& use) { return Key{use.sheet, use.sign} == key && use.forward == forward; });
  }

  static const Use* touchOf(const Edge& edge, int sheet) {
    const auto found = std::find_if(edge.touches.begin(), edge.touches.end(), [&](const Use& use) { return use.sheet == sheet; });
    return found == edge.touches.end() ? nullptr : &*found;
  }

  double costOf(Step step, Key left, Key right) const {
    const Edge& edge = edges_[step.edge];
    if (!edge.uses.empty())
      return edge.partEdge < 0 && has(edge.uses, left, !step.forward) && has(edge.uses, right, step.forward) ? edge.length : kInfinity;
    if (!touchOf(edge, left.first) || !touchOf(edge, right.first)) return kInfinity;
    const bool voted = step.edge < countOf(votes_) && (has(votes_[step.edge], left, step.forward) || has(votes_[step.edge], right, !step.forward));
    return voted ? std::min(edge.length / 2, tolerances_.margin) : edge.length;
  }

  void considerRoutes(int from, Key left, Key right, Move& best) const {
    std::map<int, Step> cameBy;
    std::map<int, double> costs{{from, 0}};
    std::priority_queue<std::pair<double, int>> queue;
    queue.emplace(0, from);
    while (!queue.empty()) {
      const double cost = -queue.top().first;
      const int node = queue.top().second;
      queue.pop();
      if (cost >= std::min(best.cost, kLongestGuess * tolerances_.scale)) return;
      if (node != from && helps(node, left, right)) {
        best = {cost, from, node, false, left, right, {}, {}};
        for (int at = node; at != from; at = cameBy[at].from) best.route.push_back(cameBy[at]);
        return;
      }
      const auto offer = [&](const Step& step, double total) {
        if (total == kInfinity || (costs.count(step.to) && costs[step.to] <= total)) return;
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
        if (near != node && free && !edgesAt_[near].empty()) offer({-1, true, node, near}, cost + 2 * costOfJump(node, near));
      });
    }
  }

  void considerBridges(int from, Key left, Key right, Move& best) {
    if (left.first == kKeptFaces || right.first == kKeptFaces) return;
    for (const auto& [to, imbalance] : open_) {
      const double cost = 4 * distance(nodes_[from].point, nodes_[to].point);
      if (to == from || cost >= best.cost || !helps(to, left, right)) continue;
      const auto [known, isNew] = bridges_.try_emplace({from, to, left.first, right.first});
      if (isNew) known->second = bridgeBetween(from, to, left.first, right.first);
      if (known->second) best = {cost, from, to, false, left, right, {}, &*known->second};
    }
  }

  // The way in which an edge between these two sheets runs through a node, if that is roughly along `chord`.
  Vec3 headingAt(int node, int one, int other, const Vec3& chord) const {
    for (const int e : edgesAt_[node]) {
      const Edge& edge = edges_[e];
      if (edge.uses.empty() || std::minmax(edge.uses[0].sheet, edge.uses[1].sheet) != std::minmax(one, other)) continue;
      const Vec3 tangent = edge.curve->tangent(edge.nodes[0] == node ? edge.first : edge.last);
      if (std::abs(dot(tangent, chord)) > 0.7) return tangent * (dot(tangent, chord) > 0 ? 1 : -1);
    }
    return {};
  }

  // An edge where two sheets touch without crossing, or cross too flatly to be followed.
  std::optional<Edge> bridgeBetween(int from, int to, int one, int other) const {
    const Vec3 start = nodes_[from].point, end = nodes_[to].point, chord = unit(end - start);
    const double length = distance(start, end), allowed = tolerances_.contraction + std::max(nodes_[from].blur, nodes_[to].blur);
    Vec3 leaving = headingAt(from, one, other, chord), arriving = headingAt(to, one, other, chord);
    // With one heading known the guess is an arc, and with none the chord.
    const auto mirrored = [&](const Vec3& heading) { return squaredNorm(heading) > 0 ? chord * (2 * dot(heading, chord)) - heading : chord; };
    if (squaredNorm(leaving) == 0) leaving = mirrored(arriving);
    if (squaredNorm(arriving) == 0) arriving = mirrored(leaving);
    const auto guess = [&](double s) { return Spline::between({0, start, leaving}, {length, end, arriving}, s); };

    const Sheet &a = sheets_[one], &b = sheets_[other];
    const auto hintsAt = [&](const Vec3& p) { return std::array{a.tiling.nearestHint(p), b.tiling.nearestHint(p)}; };
    const auto settled = [&](double s) {
      const CurveJet jet = guess(s);
      return settleOn(a, b, hintsAt(jet.point), jet.point, unit(jet.d1), kBridgeDamping);
    };
    const Vec3 atStart = start - settled(0), atEnd = end - settled(length);
    const auto path = [&](double s) { return settled(s) + lerp(atStart, atEnd, s / length); };
    Edge edge;
    for (const double share : {0.25, 0.75, 0.0, 1.0, 0.1, 0.9, 0.5}) {
      const Vec3 p = path(share * length);
      const Foot onA = a.project(p, hintsAt(p)[0]), onB = b.project(p, hintsAt(p)[1]);
      if (!(std::abs(onA.height) + std::abs(onB.height) < allowed) || distance(p, guess(share * length).point) > 0.3 * length + allowed)
        return std::nullopt;
      edge.touches = {{one, 1, true, length / 2, a.placed(onA.uv), -1}, {other, 1, true, length / 2, b.placed(onB.uv), -1}};
    }
    edge.curve = fitSpline(path, 0, length, {allowed / 20, 1, false, {}});
    edge.last = edge.length = length;
    edge.nodes = {from, to};
    return edge;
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
  }

  void contract(int keep, int lose) {
    if (nodes_[lose].partVertex >= 0 || (nodes_[keep].partVertex < 0 && usesAt(lose) > usesAt(keep))) std::swap(keep, lose);
    const double limit = 1.5 * contractionLimit(keep, lose);
    if (nodes_[keep].partVertex < 0 && usesAt(keep) == usesAt(lose)) nodes_[keep].point = (nodes_[keep].point + nodes_[lose].point) / 2;
    for (const int e : std::exchange(edgesAt_[lose], {})) {
      std::replace(edges_[e].nodes.begin(), edges_[e].nodes.end(), lose, keep);
      if (!holds(edgesAt_[keep], e)) edgesAt_[keep].push_back(e);
    }
    for (const int e : edgesAt_[keep])
      if (edges_[e].nodes[0] == edges_[e].nodes[1] && edges_[e].length < 2 * limit) edges_[e].uses.clear();
    open_.erase(lose);
    refresh(keep);
  }

  int usesAt(int node) const {
    return static_cast<int>(std::count_if(edgesAt_[node].begin(), edgesAt_[node].end(), [&](int e) { return !edges_[e].uses.empty(); }));
  }

  bool isAtPole(int node, const Edge& edge) const {
    return std::any_of(edge.uses.begin(), edge.uses.end(), [&](const Use& use) {
      return use.sheet != kKeptFaces && sheets_[use.sheet].poleNear(nodes_[node].point, tolerances_.contraction) != nullptr;
    });
  }

  // An edge that its vertices' tolerances would swallow is no edge.
  void shrinkShortEdges() {
    for (const Edge& edge : edges_) {
      const auto [a, b] = edge.nodes;
      if (edge.uses.empty() || a == b || (nodes_[a].partVertex >= 0 && nodes_[b].partVertex >= 0)) continue;
      const double stray = distance(edge.curve->point(edge.first), nodes_[a].point) + distance(edge.curve->point(edge.last), nodes_[b].point);
      const double least = 1.5 * (nodes_[a].slack + nodes_[b].slack + stray) + 8 * tolerances_.weld;
      const bool swallowed = distance(nodes_[a].point, nodes_[b].point) < least || edge.length < least || (isAtPole(a, edge) && isAtPole(b, edge));
      if (swallowed && edge.length < contractionLimit(a, b)) contract(a, b);
    }
  }

  std::vector<Node>& nodes_;
  std::vector<Edge>& edges_;
  const std::vector<Sheet>& sheets_;
  const Tolerances& tolerances_;
  std::vector<std::vector<int>> edgesAt_;
  std::vector<std::vector<Use>> votes_;  // what classification said of an edge that it could not pair
  std::map<int, Imbalance> open_;
  BoxTree nodeTree_;
  std::map<std::array<int, 4>, std::optional<Edge>> bridges_;
};

}  // namespace

std::vector<Opening> mend(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  return Mender(wireframe, sheets, tolerances).run();
}

}  // namespace scallop::shelling
