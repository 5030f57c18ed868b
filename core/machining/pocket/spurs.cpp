#include "core/machining/pocket/spurs.h"

#include "core/machining/voronoi/simplification.h"
#include "core/support/indices.h"

namespace scallop::pocketing {
namespace {

using voronoi::Diagram;
using voronoi::Node;

// Shares of the tool's radius. A tour strays from the skeleton twice: as chords, and as fitted arcs.
constexpr double kSureReach = 0.96;
constexpr double kStray = 0.01;

// The skeleton between two clearances, as trees of short straight twigs.
class Band {
 public:
  Band(const Diagram& diagram, double outer, double inner, double toolRadius)
      : diagram_(diagram),
        reach_(kSureReach * toolRadius),
        stray_(kStray * toolRadius),
        low_(outer + reach_),
        high_(inner),
        exits_(diagram.nodes.size()),
        taken_(diagram.halfEdges.size() / 2),
        reached_(diagram.nodes.size()) {}

  std::vector<Spur> spurs() {
    std::vector<int> inBand;
    for (int h = 0; h < countOf(diagram_.halfEdges); ++h) {
      const int node = diagram_.from(h);
      if (heightOf(node) > high_ && heightOf(diagram_.to(h)) <= high_) {
        follow(h, addTwig(kRoot, {diagram_.pointAt(h, high_), high_}));
      } else if (heightOf(node) > low_ && heightOf(node) <= high_) {
        if (exits_[node].empty()) inBand.push_back(node);
        exits_[node].push_back(h);
      }
    }
    spread();
    std::vector<std::pair<int, int>> summits;
    std::stable_sort(inBand.begin(), inBand.end(), [&](int a, int b) { return heightOf(a) > heightOf(b); });
    const int attached = countOf(twigs_);
    for (const int node : inBand) {
      if (reached_[node]) continue;
      summits.emplace_back(addTwig(kRoot, diagram_.nodes[node]), node);
      arrive(node, summits.back().first);
      spread();
    }

    gatherNeeds();
    std::vector<Spur> spurs;
    for (int twig = 0; twig < attached; ++twig) {
      if (twigs_[twig].parent == kRoot && twigs_[twig].need > reach_) spurs.push_back({tourFrom(twig), {}});
    }
    for (const auto& [twig, node] : summits) spurs.push_back({tourFrom(twig), node});
    return spurs;
  }

 private:
  static constexpr int kRoot = -1;

  struct Twig {
    int parent;
    Vec2 point;
    double need;  // a tool here clears all that hangs on this twig if it reaches this far
    std::vector<int> needyChildren = {};
  };

  double heightOf(int node) const { return diagram_.nodes[node].clearance; }

  int addTwig(int parent, const Node& at) {
    twigs_.push_back({parent, at.point, at.clearance - low_});
    return countOf(twigs_) - 1;
  }

  void arrive(int node, int twig) {
    if (!reached_[node]) frontier_.emplace_back(node, twig);
    reached_[node] = true;
  }

  void follow(int h, int twig) {
    taken_[h / 2] = true;
    std::vector<Node> points;
    diagram_.appendPoints(h, stray_, points);
    for (const Node& point : points) {
      if (point.clearance > low_ && point.clearance <= high_) twig = addTwig(twig, point);
    }
    if (heightOf(diagram_.to(h)) > low_) {
      arrive(diagram_.to(h), twig);
    } else {
      addTwig(twig, {diagram_.pointAt(h, low_), low_});
    }
  }

  void spread() {
    for (; spreadFrom_ < frontier_.size(); ++spreadFrom_) {
      const auto [node, twig] = frontier_[spreadFrom_];
      for (const int h : exits_[node]) {
        if (!taken_[h / 2]) follow(h, twig);
      }
    }
  }

  void gatherNeeds() {
    for (int i = countOf(twigs_) - 1; i >= 0; --i) {
      if (twigs_[i].parent == kRoot) continue;
      Twig& parent = twigs_[twigs_[i].parent];
      const double need = twigs_[i].need + distance(twigs_[i].point, parent.point);
      parent.need = std::max(parent.need, need);
      if (need > reach_) parent.needyChildren.push_back(i);
    }
  }

  voronoi::Chain tourFrom(int root) {
    toolpath::Polyline points;
    for (int at = root; at != kRoot;) {
      Twig& twig = twigs_[at];
      points.push_back(lifted(twig.point));
      if (twig.needyChildren.empty()) {
        at = twig.parent;
        continue;
      }
      const int child = twig.needyChildren.back();
      twig.needyChildren.pop_back();
      if (const double spare = reach_ - twigs_[child].need; spare >= 0) {
        const Vec2 end = twigs_[child].point;
        points.push_back(lifted(lerp(end, twig.point, spare / distance(end, twig.point))));
      } else {
        at = child;
      }
    }
    if (points.size() == 1) return {{twigs_[root].point, twigs_[root].point}};
    return voronoi::fitted(points, stray_);
  }

  const Diagram& diagram_;
  double reach_, stray_;
  double low_, high_;
  std::vector<std::vector<int>> exits_;
  std::vector<bool> taken_, reached_;
  std::vector<Twig> twigs_;                    // parents first
  std::vector<std::pair<int, int>> frontier_;  // nodes with their twigs
  size_t spreadFrom_ = 0;
};

}  // namespace

std::vector<Spur> spursBetween(const Diagram& diagram, double outer, double inner, double toolRadius) {
  if (inner - outer <= kSureReach * toolRadius) return {};
  return Band(diagram, outer, inner, toolRadius).spurs();
}

}  // namespace scallop::pocketing
