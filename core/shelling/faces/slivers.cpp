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
  Zip(Wireframe& wireframe, const std::vector<Sheet>& sheets, const std::vector<Vec3>& marked,
      const Tolerances& tolerances)
      : wireframe_(wireframe),
        nodes_(wireframe.nodes),
        edges_(wireframe.edges),
        sheets_(sheets),
        marked_(marked),
        tolerances_(tolerances),
        edgesAt_(nodes_.size()) {
    for (int e = 0; e < countOf(edges_); ++e)
      for (const int node : edges_[e].nodes) edgesAt_[node].push_back(e);
  }

  void run() {
    closeAll();
    const int count = countOf(nodes_);
    for (int node = 0; node < count; ++node)
      if (isMarked(node)) cutAtEndOfTaper(node);
    if (countOf(nodes_) > count) closeAll();
    eraseIf(edges_, [](const Edge& edge) { return edge.uses.empty(); });
  }

 private:
  void closeAll() {
    std::vector<int> waiting(nodes_.size());
    std::iota(waiting.rbegin(), waiting.rend(), 0);
    for (size_t budget = 2 * nodes_.size(); !waiting.empty() && budget > 0; --budget) {
      const int node = waiting.back();
      waiting.pop_back();
      if (const std::optional<int> next = closeAt(node)) waiting.insert(waiting.end(), {node, *next});
    }
  }

  std::vector<End> endsAt(int node) {
    std::vector<End> ends;
    sortUnique(edgesAt_[node]);
    for (const int e : edgesAt_[node])
      for (const int end : {0, 1})
        if (!edges_[e].uses.empty() && edges_[e].nodes[end] == node) ends.push_back({e, end});
    return ends;
  }

  // Returns the node up to which a sliver was closed.
  std::optional<int> closeAt(int node) {
    const std::vector<End> ends = endsAt(node);
    for (const End& shorter : ends)
      for (const End& longer : ends)
        if (shorter.edge != longer.edge && edges_[longer.edge].partEdge < 0 && close(shorter, longer))
          return edges_[shorter.edge].nodes[1 - shorter.end];
    return std::nullopt;
  }

  bool isMarked(int node) const {
    return std::any_of(marked_.begin(), marked_.end(),
                       [&](const Vec3& mark) { return distance(mark, nodes_[node].point) < tolerances_.contraction; });
  }

  bool isMarked(const Edge& edge) const { return isMarked(edge.nodes[0]) || isMarked(edge.nodes[1]); }

  double slackOf(const Edge& edge) const { return 2 * (nodes_[edge.nodes[0]].slack + nodes_[edge.nodes[1]].slack); }

  // An edge that mending has moved off the face is as near as its shadow on the face.
  bool isWithin(double width, const Vec3& p, const Vec3& gap, double height, const Use& face) const {
    return norm(gap) <= width ||
           (norm(gap) <= height && norm(across(gap, sheets_[face.sheet].project(p, face.uv).normal)) <= width);
  }

  // The parameter on `longer` that the far end of `shorter` is at, if all of that lies along it.
  std::optional<double> overlap(const End& shorter, const End& longer, const Use& face) const {
    const Edge &a = edges_[shorter.edge], &b = edges_[longer.edge];
    const bool isWide = isMarked(a) || isMarked(b);
    const double width =
        (isWide ? kWidestMarked * tolerances_.contraction : kWidestSliver * tolerances_.weld) + slackOf(a);
    const double start = longer.end == 0 ? b.first : b.last;
    if (a.length > kLengthReserve * b.length + width) return std::nullopt;
    double s = start;
    for (int i = 1; i <= kSamples; ++i) {
      const Vec3 p = a.curve->point(parameterAt(shorter, 1.0 * i / kSamples));
      s = nearestParameter(*b.curve, p, s, b.first, b.last);
      if (!isWithin(width, p, p - b.curve->point(s), tolerances_.contraction, face)) return std::nullopt;
    }
    const Vec3 along = b.curve->point(s) - b.curve->point(start);
    const Vec3 own = a.curve->point(parameterAt(shorter, 1)) - a.curve->point(parameterAt(shorter, 0));
    return s != start && distance(along, own) < kChordMismatch * a.length ? std::optional(s) : std::nullopt;
  }

  double parameterAt(const End& from, double share) const {
    const Edge& edge = edges_[from.edge];
    return lerp(edge.first, edge.last, from.end == 0 ? share : 1 - share);
  }

  // Where a face tapers to a marked node, gives one edge a node at the end of the narrow part, so that it can be
  // closed.
  void cutAtEndOfTaper(int node) {
    const std::vector<End> ends = endsAt(node);
    for (const End& one : ends)
      for (const End& other : ends) {
        const Edge& whole = edges_[one.edge];
        if (one.edge == other.edge || whole.partEdge >= 0 || edges_[other.edge].partEdge >= 0) continue;
        const std::optional<double> s = endOfTaper(one, other);
        if (!s) continue;
        const int far = whole.nodes[1 - one.end], added = countOf(edges_);
        wireframe_.split(one.edge, *s, {whole.curve->point(*s), nodes_[node].slack}, sheets_);
        if (one.end == 1) std::swap(edges_[one.edge], edges_.back());
        edgesAt_.push_back({one.edge, added});
        edgesAt_[far].push_back(added);
        return;
      }
  }

  std::optional<double> endOfTaper(const End& one, const End& other) const {
    const Edge &a = edges_[one.edge], &b = edges_[other.edge];
    const auto isShared = [&](const Use& own) {
      return std::any_of(b.uses.begin(), b.uses.end(), [&](const Use& use) { return use.sheet == own.sheet; });
    };
    const auto face = std::find_if(a.uses.begin(), a.uses.end(), isShared);
    if (face == a.uses.end()) return std::nullopt;
    const double width = kWidthOfTaper * tolerances_.contraction;
    double beside = parameterAt(other, 0);
    std::optional<double> end;
    for (double length = tolerances_.sideStep; length < kLongestTaper * std::min(a.length, b.length);
         length *= kTaperStep) {
      const double s = parameterAt(one, length / a.length);
      const Vec3 p = a.curve->point(s);
      beside = nearestParameter(*b.curve, p, beside, b.first, b.last);
      if (!isWithin(width, p, p - b.curve->point(beside), width + slackOf(a), movedTo(*face, a, s, sheets_))) break;
      end = s;
    }
    return end;
  }

  // Two short edges between the same nodes, with a face between them that is lost in the tolerances of a spline.
  bool isSpeck(const Edge& a, const Edge& b) const {
    const auto isOnSpline = [&](const Use& use) {
      return use.sheet != kKeptFaces && sheets_[use.sheet].surface->analytic() == nullptr;
    };
    if (std::none_of(a.uses.begin(), a.uses.end(), isOnSpline) &&
        std::none_of(b.uses.begin(), b.uses.end(), isOnSpline))
      return false;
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
            isSpeck(a, b) ? std::optional(longer.end == 0 ? b.last : b.first) : overlap(shorter, longer, lost);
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

  Wireframe& wireframe_;
  std::vector<Node>& nodes_;
  std::vector<Edge>& edges_;
  const std::vector<Sheet>& sheets_;
  const std::vector<Vec3>& marked_;
  const Tolerances& tolerances_;
  std::vector<std::vector<int>> edgesAt_;
};

}  // namespace

void closeSlivers(Wireframe& wireframe, const std::vector<Sheet>& sheets, const std::vector<Vec3>& marked,
                  const Tolerances& tolerances) {
  Zip(wireframe, sheets, marked, tolerances).run();
}

}  // namespace scallop::shelling
