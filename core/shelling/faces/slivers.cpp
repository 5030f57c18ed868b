#include "core/shelling/faces/slivers.h"

#include <optional>

#include "core/shelling/numbers/faces.h"
#include "core/support/indices.h"

namespace scallop::shelling {

using namespace numbers::slivers;

namespace {

struct End {
  int edge, end;
};

class Zip {
 public:
  Zip(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances)
      : nodes_(wireframe.nodes),
        edges_(wireframe.edges),
        sheets_(sheets),
        tolerances_(tolerances),
        edgesAt_(nodes_.size()) {
    for (int e = 0; e < countOf(edges_); ++e)
      for (const int node : edges_[e].nodes) edgesAt_[node].push_back(e);
  }

  void run() {
    std::vector<int> waiting(nodes_.size());
    std::iota(waiting.rbegin(), waiting.rend(), 0);
    for (size_t budget = 2 * nodes_.size(); !waiting.empty() && budget > 0; --budget) {
      const int node = waiting.back();
      waiting.pop_back();
      if (const std::optional<int> next = closeAt(node)) waiting.insert(waiting.end(), {node, *next});
    }
    eraseIf(edges_, [](const Edge& edge) { return edge.uses.empty(); });
  }

 private:
  // Returns the node up to which a sliver was closed.
  std::optional<int> closeAt(int node) {
    std::vector<End> ends;
    sortUnique(edgesAt_[node]);
    for (const int e : edgesAt_[node])
      for (const int end : {0, 1})
        if (!edges_[e].uses.empty() && edges_[e].nodes[end] == node) ends.push_back({e, end});
    for (const End& shorter : ends)
      for (const End& longer : ends)
        if (shorter.edge != longer.edge && edges_[longer.edge].partEdge < 0 && close(shorter, longer))
          return edges_[shorter.edge].nodes[1 - shorter.end];
    return std::nullopt;
  }

  // The parameter on `longer` that the far end of `shorter` is at, if all of that lies along it.
  std::optional<double> overlap(const End& shorter, const End& longer, const Use& face) const {
    const Edge &a = edges_[shorter.edge], &b = edges_[longer.edge];
    const double width = kWidestSliver * tolerances_.weld + 2 * (nodes_[a.nodes[0]].slack + nodes_[a.nodes[1]].slack);
    const double start = longer.end == 0 ? b.first : b.last;
    if (a.length > kLengthReserve * b.length + width) return std::nullopt;
    double s = start;
    for (int i = 1; i <= kSamples; ++i) {
      const Vec3 p =
          a.curve->point(lerp(a.first, a.last, shorter.end == 0 ? 1.0 * i / kSamples : 1 - 1.0 * i / kSamples));
      s = nearestParameter(*b.curve, p, s, b.first, b.last);
      // An edge that mending has moved off the face is as near as its shadow on the face.
      const Vec3 gap = p - b.curve->point(s);
      if (norm(gap) > width && (norm(gap) > tolerances_.contraction ||
                                norm(across(gap, sheets_[face.sheet].project(p, face.uv).normal)) > width))
        return std::nullopt;
    }
    const Vec3 along = b.curve->point(s) - b.curve->point(start);
    const Vec3 own =
        a.curve->point(shorter.end == 0 ? a.last : a.first) - a.curve->point(shorter.end == 0 ? a.first : a.last);
    return s != start && distance(along, own) < kChordMismatch * a.length ? std::optional(s) : std::nullopt;
  }

  // Two short edges between the same nodes, with a free-form face between them that is lost in their tolerances.
  bool isSpeck(const Edge& a, const Edge& b, const Use& face) const {
    if (sheets_[face.sheet].surface->analytic()) return false;
    if (std::minmax(a.nodes[0], a.nodes[1]) != std::minmax(b.nodes[0], b.nodes[1]) || a.nodes[0] == a.nodes[1] ||
        std::max(a.length, b.length) > tolerances_.sideStep)
      return false;
    const double beside = nearestParameter(*b.curve, a.middle(), (b.first + b.last) / 2, b.first, b.last);
    return distance(a.middle(), b.curve->point(beside)) < kWidestSpeck * tolerances_.contraction;
  }

  bool close(const End& shorter, const End& longer) {
    Edge &a = edges_[shorter.edge], &b = edges_[longer.edge];
    const bool sameWay = shorter.end == longer.end;
    for (const int i : {0, 1})
      for (const int j : {0, 1}) {
        const Use &lost = a.uses[i], &alsoLost = b.uses[j];
        if (lost.sheet == kKeptFaces || lost.sheet != alsoLost.sheet || lost.sign != alsoLost.sign ||
            (lost.forward == alsoLost.forward) == sameWay)
          continue;
        const std::optional<double> cut =
            isSpeck(a, b, lost) ? std::optional(longer.end == 0 ? b.last : b.first) : overlap(shorter, longer, lost);
        if (!cut) return false;
        const int far = a.nodes[1 - shorter.end];
        const bool whole = far == b.nodes[1 - longer.end];
        if (!whole && *cut == (longer.end == 0 ? b.last : b.first)) return false;

        Use gained = movedTo(b.uses[1 - j], b, lerp(longer.end == 0 ? b.first : b.last, *cut, 0.5), sheets_);
        gained.forward = lost.forward;
        gained.s = (a.first + a.last) / 2;
        a.uses[i] = gained;
        if (a.uses[0].sheet == a.uses[1].sheet && a.uses[0].sign == a.uses[1].sign) a.uses.clear();
        if (whole) {
          b.uses.clear();
          return true;
        }
        b = longer.end == 0 ? partOf(b, *cut, b.last, {far, b.nodes[1]}, sheets_)
                            : partOf(b, b.first, *cut, {b.nodes[0], far}, sheets_);
        edgesAt_[far].push_back(longer.edge);
        return true;
      }
    return false;
  }

  std::vector<Node>& nodes_;
  std::vector<Edge>& edges_;
  const std::vector<Sheet>& sheets_;
  const Tolerances& tolerances_;
  std::vector<std::vector<int>> edgesAt_;
};

}  // namespace

void closeSlivers(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances) {
  Zip(wireframe, sheets, tolerances).run();
}

}  // namespace scallop::shelling
