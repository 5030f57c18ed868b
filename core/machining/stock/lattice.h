// Equal cells that fill a box of the plane, numbered row by row.
#pragma once

#include "core/geometry/vec.h"

namespace scallop::stock {

struct Lattice {
  // Columns and rows, both ends included.
  struct Range {
    int left, right, bottom, top;
  };

  // No cell is wider or longer than `size`.
  Lattice(const Box2& area, double size)
      : box(area),
        columns(std::max(1, static_cast<int>(std::ceil(area.size().x / size)))),
        rows(std::max(1, static_cast<int>(std::ceil(area.size().y / size)))),
        cell{area.size().x > 0 ? area.size().x / columns : size, area.size().y > 0 ? area.size().y / rows : size} {}

  // One whose cells are centred on the corners of these.
  Lattice ofCorners() const {
    Lattice corners = *this;
    corners.box = {box.low - cell / 2, box.high + cell / 2};
    ++corners.columns;
    ++corners.rows;
    return corners;
  }

  int count() const { return columns * rows; }
  double cellArea() const { return cell.x * cell.y; }
  // From a cell's centre to its corners.
  double spread() const { return norm(cell) / 2; }
  Vec2 centreOf(int column, int row) const { return box.low + Vec2{(column + 0.5) * cell.x, (row + 0.5) * cell.y}; }
  Vec2 centreOf(int index) const { return centreOf(index % columns, index / columns); }
  // These give the nearest for a point outside.
  int columnAt(double x) const { return static_cast<int>(std::clamp((x - box.low.x) / cell.x, 0.0, columns - 1.0)); }
  int rowAt(double y) const { return static_cast<int>(std::clamp((y - box.low.y) / cell.y, 0.0, rows - 1.0)); }
  int indexAt(Vec2 p) const { return rowAt(p.y) * columns + columnAt(p.x); }
  Range rangeOf(const Box2& area) const {
    return {columnAt(area.low.x), columnAt(area.high.x), rowAt(area.low.y), rowAt(area.high.y)};
  }

  // Calls `visit` with the index of each cell that the box meets, or is nearest to.
  template <class Visit>
  void eachIn(const Box2& area, Visit visit) const {
    const Range range = rangeOf(area);
    for (int row = range.bottom; row <= range.top; ++row)
      for (int column = range.left; column <= range.right; ++column) visit(row * columns + column);
  }
  // The same for the cells that share a side with this one.
  template <class Visit>
  void eachBeside(int index, Visit visit) const {
    if (index % columns > 0) visit(index - 1);
    if (index % columns + 1 < columns) visit(index + 1);
    if (index >= columns) visit(index - columns);
    if (index + columns < count()) visit(index + columns);
  }

  Box2 box;
  int columns, rows;
  Vec2 cell;
};

}  // namespace scallop::stock
