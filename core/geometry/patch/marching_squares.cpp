#include "core/geometry/patch/marching_squares.h"

#include <unordered_map>
#include <unordered_set>

namespace scallop {

void MarchingSquares::addCell(std::int64_t column, std::int64_t row, const std::array<bool, 4>& inside,
                              bool centreInside) {
  const std::array<CellSide, 4> sides{{{column, row, 0}, {column + 1, row, 1}, {column, row + 1, 0}, {column, row, 1}}};
  const int turn = centreInside ? 1 : 3;
  for (int leaving = 0; leaving < 4; ++leaving) {
    if (!inside[leaving] || inside[(leaving + 1) % 4]) continue;
    int entering = (leaving + turn) % 4;
    while (inside[entering] || !inside[(entering + 1) % 4]) entering = (entering + turn) % 4;
    steps_.push_back({sides[leaving], sides[entering]});
  }
}

void MarchingSquares::add(const MarchingSquares& other) {
  steps_.insert(steps_.end(), other.steps_.begin(), other.steps_.end());
}

std::vector<std::vector<CellSide>> MarchingSquares::outlines() const {
  std::unordered_map<std::int64_t, CellSide> next;
  std::unordered_set<std::int64_t> reached;
  for (const auto& [from, to] : steps_) {
    next.emplace(from.key(), to);
    reached.insert(to.key());
  }
  std::vector<std::vector<CellSide>> outlines;
  for (const bool closed : {false, true}) {
    for (const auto& [from, to] : steps_) {
      if (next.count(from.key()) == 0 || (!closed && reached.count(from.key()) > 0)) continue;
      std::vector<CellSide>& outline = outlines.emplace_back(1, from);
      for (auto step = next.find(from.key()); step != next.end(); step = next.find(outline.back().key())) {
        outline.push_back(step->second);
        next.erase(step);
      }
    }
  }
  return outlines;
}

}  // namespace scallop
