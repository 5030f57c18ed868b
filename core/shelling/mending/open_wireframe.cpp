#include "core/shelling/mending/open_wireframe.h"

#include <utility>

#include "core/shelling/numbers/mending.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::moves;

Imbalance sumOf(Imbalance a, const Imbalance& b) {
  for (const auto& [key, count] : b)
    if ((a[key] += count) == 0) a.erase(key);
  return a;
}

OpenWireframe::OpenWireframe(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances)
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
}

void OpenWireframe::attach(int e) {
  edgesAt_[edges_[e].nodes[0]].push_back(e);
  if (edges_[e].nodes[1] != edges_[e].nodes[0]) edgesAt_[edges_[e].nodes[1]].push_back(e);
}

void OpenWireframe::refresh(int node) {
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

double OpenWireframe::contractionLimit(int a, int b) const {
  return tolerances_.contraction + 2 * (nodes_[a].slack + nodes_[b].slack);
}

int OpenWireframe::add(Edge edge) {
  edges_.push_back(std::move(edge));
  attach(countOf(edges_) - 1);
  return countOf(edges_) - 1;
}

int OpenWireframe::split(int e, double s) {
  const int end = edges_[e].nodes[1], added = countOf(edges_);
  const Node &first = nodes_[edges_[e].nodes[0]], &last = nodes_[end];
  wireframe_.split(e, s,
                   {edges_[e].curve->point(s), std::min(first.slack, last.slack), -1, std::min(first.blur, last.blur)},
                   sheets_);
  edgesAt_.push_back({e});
  if (edges_[e].nodes[0] != end) eraseIf(edgesAt_[end], [&](int other) { return other == e; });
  attach(added);
  return added;
}

void OpenWireframe::walk(int e, bool forward, SheetSide left, SheetSide right) {
  Edge& edge = edges_[e];
  if (edge.uses.empty()) {
    for (const auto& [side, isForward] : {std::pair{left, forward}, std::pair{right, !forward}}) {
      Use use = *edge.touchOn(side.first);
      use.sign = side.second;
      use.forward = isForward;
      edge.uses.push_back(use);
    }
    edge.isGuessed = true;
  } else {
    edge.uses.clear();
  }
  for (const int node : edge.nodes) refresh(node);
}

void OpenWireframe::contract(int keep, int lose) {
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

int OpenWireframe::usesAt(int node) const {
  return static_cast<int>(
      std::count_if(edgesAt_[node].begin(), edgesAt_[node].end(), [&](int e) { return !edges_[e].uses.empty(); }));
}

bool OpenWireframe::isAtPole(int node, const Edge& edge) const {
  return std::any_of(edge.uses.begin(), edge.uses.end(), [&](const Use& use) {
    return use.sheet != kKeptFaces &&
           sheets_[use.sheet].poleNear(nodes_[node].point, tolerances_.contraction) != nullptr;
  });
}

bool OpenWireframe::shrinkShortEdges() {
  bool shrunk = false;
  for (const Edge& edge : edges_) {
    const auto [a, b] = edge.nodes;
    if (edge.uses.empty() || a == b || (nodes_[a].partVertex >= 0 && nodes_[b].partVertex >= 0)) continue;
    const double stray = distance(edge.curve->point(edge.first), nodes_[a].point) +
                         distance(edge.curve->point(edge.last), nodes_[b].point);
    const double least =
        kSwallowingReserve * (nodes_[a].slack + nodes_[b].slack + stray) + kShortestInWelds * tolerances_.weld;
    const double apart = distance(nodes_[a].point, nodes_[b].point);
    const bool swallowed = apart < least || edge.length < least || (isAtPole(a, edge) && isAtPole(b, edge));
    // Each edge of a run of short ones would else be swallowed in turn, however long the run.
    if (!swallowed || edge.length >= contractionLimit(a, b) || apart > kLoopReserve * contractionLimit(a, b)) continue;
    contract(a, b);
    shrunk = true;
  }
  return shrunk;
}

}  // namespace scallop::shelling
