// The outline of a set that is known at the corners of square cells.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

namespace scallop {

// Names the side of a cell that runs from a corner along an axis.
struct CellSide {
  std::int64_t column = 0, row = 0;
  int axis = 0;

  std::int64_t key() const { return (row << 32) + 2 * column + axis; }
};

class MarchingSquares {
 public:
  // `inside` runs anticlockwise from the cell's lowest corner. The centre decides where opposite corners agree.
  void addCell(std::int64_t column, std::int64_t row, const std::array<bool, 4>& inside, bool centreInside);
  void add(const MarchingSquares& other);

  static bool isAmbiguous(const std::array<bool, 4>& inside) {
    return inside[0] == inside[2] && inside[1] == inside[3] && inside[0] != inside[1];
  }

  // The sides that each outline crosses, with the set on its left. A closed one ends with its first.
  std::vector<std::vector<CellSide>> outlines() const;

 private:
  std::vector<std::array<CellSide, 2>> steps_;
};

}  // namespace scallop
