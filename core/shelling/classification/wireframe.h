// The edges of the result, each with the sheets that have a face beside it. Faces are read off it later.
#pragma once

#include "core/shelling/network/network.h"

namespace scallop::shelling {

// Stands for all the kept faces of the part, which are a boundary of the wall as they are.
constexpr int kKeptFaces = -1;

struct Use {
  int sheet = kKeptFaces;
  int sign = 1;         // the face's normal out of the wall, in units of the sheet's front
  bool forward = true;  // seen from outside the wall, the face is on the left of the edge
  double s = 0;         // a point of the edge, and where it is on the sheet
  Vec2 uv;
  int patch = -1;
};

struct Edge {
  CurvePtr curve;
  double first = 0, last = 0;
  std::array<int, 2> nodes{};
  int partEdge = -1;
  double length = 0;
  bool isGuessed = false;     // its uses are those that mending gave it
  bool isRecognised = false;  // its line or conic was found from its points
  bool isBuried = false;      // so deep in the wall that it needed no probes
  std::vector<Use> uses;      // two, in opposite directions, on an edge of the result
  std::vector<Use> touches;   // every sheet that it lies on

  bool isPaired() const { return uses.size() == 2 && uses[0].forward != uses[1].forward; }
  // Both ends are at one node only because contractions have spanned it.
  bool isFalseLoop() const {
    return nodes[0] == nodes[1] && 2 * distance(curve->point(first), curve->point(last)) > length;
  }
  Vec3 middle() const { return curve->point((first + last) / 2); }
  // The direction in which it leaves the node at one of its ends.
  Vec3 headingAt(int end) const { return end == 0 ? curve->tangent(first) : -curve->tangent(last); }
  // Null if it does not lie on the sheet.
  const Use* touchOn(int sheet) const;
};

// The same use, anchored at another point of its edge.
Use movedTo(Use use, const Edge& edge, double s, const std::vector<Sheet>& sheets);

Edge partOf(const Edge& edge, double first, double last, std::array<int, 2> nodes, const std::vector<Sheet>& sheets);

struct Wireframe {
  std::vector<Node> nodes;
  std::vector<Edge> edges;

  // Adds `node` at `s`. The edge keeps its first part, and the other is the last of the edges.
  void split(int edge, double s, const Node& node, const std::vector<Sheet>& sheets);
};

}  // namespace scallop::shelling
