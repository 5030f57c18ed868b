// The traces, cut wherever they meet, with the stretches that coincide made one. This is the paper's
// splitting of loops at their crossings, done for all sheets at once.
#pragma once

#include "core/shelling/input/part_index.h"
#include "core/shelling/traces/trace.h"

namespace scallop::shelling {

struct Node {
  Vec3 point;
  double slack = 0;
  int partVertex = -1;
  double blur = 0;  // the greatest of the traces through it
};

struct Segment {
  int trace = 0;  // gives the curve
  double first = 0, last = 0;
  std::array<int, 2> nodes{};
  std::vector<int> traces;  // all that run along it
};

// Finds the traces near a point.
class TraceFinder {
 public:
  struct Chord {
    int trace, index;
  };

  explicit TraceFinder(const std::vector<Trace>& traces);

  const std::vector<Chord>& chords() const { return chords_; }
  const Box3& box(int chord) const { return boxes_[chord]; }
  const BoxTree& tree() const { return tree_; }

 private:
  std::vector<Chord> chords_;
  std::vector<Box3> boxes_;
  BoxTree tree_;
};

struct Network {
  std::vector<Node> nodes;
  std::vector<Segment> segments;
};

// The nodes that must not move: the part's own vertices, and the poles of sheets.
std::vector<Node> anchorsOf(const PartIndex& index, const std::vector<Trace>& traces, const std::vector<Sheet>& sheets,
                            const Tolerances& tolerances);

Network buildNetwork(const std::vector<Trace>& traces, const TraceFinder& finder, const std::vector<Node>& anchors,
                     const Tolerances& tolerances);

}  // namespace scallop::shelling
