// The cells of a face's grid that lie well inside it, and hold the deviation as two triangles. They are most of a large
// mesh, and each is found by itself, so the work is shared among threads and needs no triangulation.
#pragma once

#include "core/geometry/mesh/grid.h"
#include "core/geometry/mesh/side_test.h"
#include "core/geometry/triangle.h"
#include "core/support/progress.h"

namespace scallop::mesh {

// Of a cell. A grid point that is nearer to the outline would make slivers.
constexpr double kClearance = 0.3;

class InnerCells {
 public:
  InnerCells(const TrimmedSurface& surface, const Grid& grid, double deviation, const Progress& progress);

  // Whether the point at these stations is a corner of one.
  bool hasCorner(int i, int j) const;
  // The sides between them and the rest of the face.
  std::vector<std::array<Node, 2>> outline() const;
  // With room for `spare` more.
  std::vector<Triangle> triangles(size_t spare) const;

 private:
  // Which of the lines from a grid point, and of its cell's diagonals, hold the deviation.
  struct Sides {
    bool alongU = false, alongV = false, rising = false, falling = false;
  };

  // A grid point, with the cell that starts there.
  struct Cell {
    Vec3 point;
    bool isInner = false;
    Sides sides;
  };

  Cell& at(int i, int j) { return cells_[i * columns_ + j]; }
  const Cell& at(int i, int j) const { return cells_[i * columns_ + j]; }
  bool isInner(int i, int j) const { return i >= 0 && j >= 0 && at(i, j).isInner; }
  Node nodeAt(int i, int j) const;

  // Of cells, on any threads.
  void forEachRow(const std::function<void(int)>& work) const;
  void keepThoseInside(const TrimmedSurface& surface);
  void dropAlong(Vec2 from, Vec2 to);
  void keepThoseThatHold(const TrimmedSurface& surface, double deviation, const Progress& progress);
  void testWidestRow(const SideTest& test);

  const Grid& grid_;
  int rows_, columns_;  // of points
  std::vector<Cell> cells_;
};

}  // namespace scallop::mesh
