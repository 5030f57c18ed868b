// A wireframe while it is mended: the edits that mending makes, and the nodes that are open after each.
#pragma once

#include <map>

#include "core/shelling/classification/wireframe.h"

namespace scallop::shelling {

// A sheet, and the sign of a face on it.
using SheetSide = std::pair<int, int>;
// At a node, the edges leaving less the edges arriving. It has no entry of 0.
using Imbalance = std::map<SheetSide, int>;

Imbalance sumOf(Imbalance a, const Imbalance& b);

class OpenWireframe {
 public:
  // Takes the uses off each edge that they do not pair, and keeps them as its votes.
  OpenWireframe(Wireframe& wireframe, const std::vector<Sheet>& sheets, const Tolerances& tolerances);

  const Wireframe& wireframe() const { return wireframe_; }
  const std::map<int, Imbalance>& open() const { return open_; }
  const std::vector<int>& edgesAt(int node) const { return edgesAt_[node]; }
  // For the edges of classification, which come first.
  const std::vector<std::vector<Use>>& votes() const { return votes_; }
  int usesAt(int node) const;
  double contractionLimit(int a, int b) const;

  // Each returns the new edge. That of `split` is the second half.
  int add(Edge edge);
  int split(int edge, double s);
  // Gives an edge these faces, as it is walked. One that has faces loses them instead.
  void walk(int edge, bool forward, SheetSide left, SheetSide right);
  void contract(int keep, int lose);
  // An edge that its vertices' tolerances would swallow is no edge. False if there was none.
  bool shrinkShortEdges();

 private:
  void attach(int edge);
  void refresh(int node);
  bool isAtPole(int node, const Edge& edge) const;

  Wireframe& wireframe_;
  std::vector<Node>& nodes_;
  std::vector<Edge>& edges_;
  const std::vector<Sheet>& sheets_;
  const Tolerances& tolerances_;
  std::vector<std::vector<int>> edgesAt_;
  std::vector<std::vector<Use>> votes_;
  std::map<int, Imbalance> open_;
};

}  // namespace scallop::shelling
