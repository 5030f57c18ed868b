// The walk from cell to cell at one clearance: algorithms 3.6 and 6.3 of the paper. It only compares the clearances of
// nodes with one number, so its loops close whatever the rounding.
#pragma once

#include "core/machining/voronoi/diagram.h"

namespace scallop::voronoi {

// A loop's way through one cell, or along a critical edge. It ends where the next one starts.
struct Stretch {
  static constexpr int kCriticalEdge = -1;

  int site;
  Vec2 from;
};

struct Walk {
  std::vector<Stretch> stretches;
  int summit = 0;  // the node of greatest clearance in the cells on its left
};

// Each walk has the greater clearance on its left. `severed` is empty, or marks half-edges that lead up from valleys:
// a walk does not pass such a valley, but crosses it along its critical edges.
std::vector<Walk> walksAt(const Diagram& diagram, double clearance, const std::vector<bool>& severed = {});

}  // namespace scallop::voronoi
