// The Voronoi diagram of a polygonal boundary, inside it only, with a node wherever an edge's clearance is least, so
// that clearance is monotonic along every edge.
#pragma once

#include <optional>
#include <vector>

#include "core/machining/voronoi/grid.h"

namespace scallop::voronoi {

// The owner of a cell: a segment of the boundary, or a reflex vertex.
struct Site {
  static constexpr int kNoSource = -1;

  Vec2 from, to;
  int source = kNoSource;  // a vertex between two segments of one source has that source
  bool isVertex = false;

  Vec2 footOf(Vec2 p) const;
};

struct Node {
  Vec2 point;
  double clearance = 0;
};

// Half-edges 2k and 2k+1 are the two directions of edge k.
struct HalfEdge {
  static constexpr int kAtBoundary = -1;

  int from = 0;            // a node
  int site = 0;            // the owner of the cell on the right
  int next = kAtBoundary;  // clockwise round that cell
};

inline int twinOf(int halfEdge) { return halfEdge ^ 1; }

struct Diagram {
  std::vector<Site> sites;
  std::vector<Node> nodes;
  std::vector<HalfEdge> halfEdges;

  int from(int halfEdge) const { return halfEdges[halfEdge].from; }
  int to(int halfEdge) const { return halfEdges[twinOf(halfEdge)].from; }
  const Site& siteOf(int halfEdge) const { return sites[halfEdges[halfEdge].site]; }

  // Whether the edge merely parts a segment from its own end. Such an edge is not on the medial axis.
  bool isNormal(int halfEdge) const;
  // The point of the edge that has this clearance, or the end that comes nearest to it.
  Vec2 pointAt(int halfEdge, double clearance) const;
  // Points after the start, up to the end, whose chords stay within `tolerance` of the edge.
  void appendPoints(int halfEdge, double tolerance, std::vector<Node>& points) const;
};

// `boundary` is as `boundaryOfWound` gives it. Gives nothing if the diagram fails its check, which a different grid
// cures: Boost.Polygon is known to misplace a vertex now and then.
std::optional<Diagram> diagramInside(const std::vector<GridSegment>& boundary, const Grid& grid);

}  // namespace scallop::voronoi
