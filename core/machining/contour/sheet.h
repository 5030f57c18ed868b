// One side of a face, and where on it the ball can reach.
#pragma once

#include <vector>

#include "core/geometry/patch/grid.h"
#include "core/machining/contour/reach.h"

namespace scallop::slicing {

struct Sheet {
  struct Cell {
    int index = 0;     // in the grid
    double share = 0;  // of the cell that is on the face and within reach
  };

  const Patch* patch = nullptr;
  const Grid* grid = nullptr;
  double side = 1;  // -1 for the back of an open face

  // Those in which the ball touches somewhere, ascending.
  std::vector<Cell> cells = {};
  // Where the ball touches something else as well, or the floor. What it can reach is on the left.
  std::vector<Track> limits = {};
  double reachedArea = 0;
  double blockedArea = 0;  // without what looks down
  double undersideArea = 0;

  SurfacePoint at(Vec2 uv) const { return facing(patch->at(uv)); }
  SurfacePoint node(int index) const { return facing(grid->node(index)); }
  SurfacePoint facing(const SurfacePoint& point) const { return {point.point, point.normal * side}; }
  // Whether left in the parameters is right for the tool.
  bool isMirrored() const { return side * patch->sense() < 0; }
};

Grid gridFor(const Patch& patch, const Job& job);

// Fills in the cells, the limits and the areas.
void survey(Sheet& sheet, const Reach& reach, const Job& job, const Progress& progress);

}  // namespace scallop::slicing
