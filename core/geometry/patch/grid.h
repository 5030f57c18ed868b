// A grid over a patch's parameters, fine enough that the surface changes little within a cell.
#pragma once

#include <array>
#include <vector>

#include "core/geometry/patch/patch.h"
#include "core/support/indices.h"

namespace scallop {

class Grid {
 public:
  // What one cell should span at most.
  struct CellLimits {
    double angle = kPi;  // between normals
    double length = kInfinity;
    double standOff = 0;  // the length holds this far off the surface too
  };

  // The surface's knots are among the grid's lines.
  Grid(const Patch& patch, const CellLimits& limits);

  const std::vector<double>& lines(int axis) const { return lines_[axis]; }
  int nodeCount() const { return countOf(nodes_); }
  const SurfacePoint& node(int index) const { return nodes_[index]; }
  Vec2 uvOf(int node) const { return {lines_[0][node % width()], lines_[1][node / width()]}; }
  int width() const { return countOf(lines_[0]); }

  // The cells that touch the face. A cell has the number of its lowest corner.
  const std::vector<int>& cells() const { return cells_; }
  // Anticlockwise from the lowest.
  std::array<int, 4> cornersOf(int cell) const { return {cell, cell + 1, cell + 1 + width(), cell + width()}; }
  Box2 boxOf(int cell) const { return {uvOf(cell), uvOf(cell + 1 + width())}; }
  int cellAt(Vec2 uv) const { return intervalOf(lines_[0], uv.x) + width() * intervalOf(lines_[1], uv.y); }

  // With points added wherever a segment is longer than a cell.
  Track subdivided(const Track& track) const;

 private:
  std::array<std::vector<double>, 2> lines_;
  std::vector<SurfacePoint> nodes_;
  std::vector<int> cells_;
};

}  // namespace scallop
