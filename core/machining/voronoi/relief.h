// Clearance as a landscape over the skeleton: its mountains, valleys and level edges, and the subpockets that the
// valleys part (sections 3.1 and 5 of the paper).
#pragma once

#include "core/machining/voronoi/medial_axis.h"

namespace scallop::voronoi {

struct Relief {
  // Nodes of locally greatest clearance, highest first. A level ridge has one.
  std::vector<int> mountains;
  // Half-edges that lead up from the points of locally least clearance: one between two mountains, and one more for
  // each island.
  std::vector<int> valleys;
};

// A mountain counts if it stands at least `prominence` above the valley that leads to a higher one.
Relief reliefOf(const Skeleton& skeleton, double prominence);

// For each node, the node itself, or the middle of a straight level edge that ends at it.
std::vector<Node> landmarksAt(const Skeleton& skeleton, const std::vector<int>& nodes);

// The edges of constant clearance: between parallel lines, or concentric arcs.
std::vector<Branch> levelEdges(const Skeleton& skeleton);

// Marks the half-edges of `valleys`, as `walksAt` wants them.
std::vector<bool> severedAt(const Diagram& diagram, const std::vector<int>& valleys);

// Names each node's connected piece of the diagram, taking only edges above `clearance` that are not severed.
std::vector<int> piecesAbove(const Diagram& diagram, double clearance, const std::vector<bool>& severed = {});

// One loop for each mountain, along the boundary and across the valleys. Together they tile the region.
Area subpocketsOf(const Skeleton& skeleton, const Relief& relief);

}  // namespace scallop::voronoi
