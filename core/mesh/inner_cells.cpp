#include "core/mesh/inner_cells.h"

#include "core/geometry/indices.h"

namespace scallop::mesh {
namespace {

constexpr int kCellsInATask = 1024;

// In cells from the first station.
double placeAmong(const std::vector<double>& stations, double value) {
  const int i = intervalOf(stations, value);
  return i + (value - stations[i]) / (stations[i + 1] - stations[i]);
}

}  // namespace

InnerCells::InnerCells(const TrimmedSurface& surface, const Grid& grid, double deviation, const Progress& progress)
    : grid_(grid),
      rows_(countOf(grid.stations[0])),
      columns_(countOf(grid.stations[1])),
      cells_(grid.stations[0].size() * grid.stations[1].size()) {
  if (std::min(rows_, columns_) < 4) return;
  keepThoseInside(surface);
  keepThoseThatHold(surface, deviation, progress);
}

bool InnerCells::hasCorner(int i, int j) const {
  return isInner(i, j) || isInner(i - 1, j) || isInner(i, j - 1) || isInner(i - 1, j - 1);
}

std::vector<std::array<Node, 2>> InnerCells::outline() const {
  std::vector<std::array<Node, 2>> sides;
  for (int i = 0; i < rows_; ++i)
    for (int j = 0; j < columns_; ++j) {
      if (isInner(i, j) != isInner(i, j - 1)) sides.push_back({nodeAt(i, j), nodeAt(i + 1, j)});
      if (isInner(i, j) != isInner(i - 1, j)) sides.push_back({nodeAt(i, j), nodeAt(i, j + 1)});
    }
  return sides;
}

std::vector<Triangle> InnerCells::triangles(size_t spare) const {
  std::vector<Triangle> triangles;
  triangles.reserve(spare +
                    2 * std::count_if(cells_.begin(), cells_.end(), [](const Cell& cell) { return cell.isInner; }));
  for (int i = 0; i < rows_; ++i)
    for (int j = 0; j < columns_; ++j) {
      if (!isInner(i, j)) continue;
      const Vec3 &a = at(i, j).point, &b = at(i + 1, j).point, &c = at(i + 1, j + 1).point, &d = at(i, j + 1).point;
      triangles.push_back({a, b, at(i, j).risingDiagonal ? c : d});
      triangles.push_back({c, d, at(i, j).risingDiagonal ? a : b});
    }
  return triangles;
}

Node InnerCells::nodeAt(int i, int j) const {
  return {{grid_.stations[0][i], grid_.stations[1][j]}, at(i, j).point, at(i, j).point};
}

void InnerCells::keepThoseInside(const TrimmedSurface& surface) {
  for (int i = 0; i + 1 < rows_; ++i)
    for (int j = 0; j + 1 < columns_; ++j) at(i, j).isInner = true;
  for (const std::vector<EdgePoint>& outline : surface.outlines)
    for (size_t k = 0; k < outline.size(); ++k) dropAlong(outline[k].uv, outline[(k + 1) % outline.size()].uv);
  const Region region = regionOf(surface);
  for (int i = 0; i + 1 < rows_; ++i) {
    // No outline parts a run of cells that are left.
    bool isRun = false, inside = false;
    for (int j = 0; j + 1 < columns_; ++j) {
      if (isInner(i, j) && !isRun) inside = region.contains((nodeAt(i, j).uv + nodeAt(i + 1, j + 1).uv) / 2);
      isRun = isInner(i, j);
      at(i, j).isInner = isRun && inside;
    }
  }
}

void InnerCells::dropAlong(Vec2 from, Vec2 to) {
  Box2 box;
  for (const Vec2 end : {from, to})
    box.add({placeAmong(grid_.stations[0], end.x), placeAmong(grid_.stations[1], end.y)});
  if (std::min(box.size().x, box.size().y) > 1) {
    dropAlong(from, (from + to) / 2);
    dropAlong((from + to) / 2, to);
    return;
  }
  const auto cellAt = [](double place, int count) { return std::clamp(static_cast<int>(place), 0, count - 1); };
  for (int i = cellAt(box.low.x - kClearance, rows_); i <= cellAt(box.high.x + kClearance, rows_); ++i)
    for (int j = cellAt(box.low.y - kClearance, columns_); j <= cellAt(box.high.y + kClearance, columns_); ++j)
      at(i, j).isInner = false;
}

void InnerCells::keepThoseThatHold(const TrimmedSurface& surface, double deviation, const Progress& progress) {
  const Box2 box{nodeAt(0, 0).uv, nodeAt(rows_ - 1, columns_ - 1).uv};
  const int count = countOf(cells_);
  const auto atEachCorner = [&](const auto& work) {
    progress.part(0).forEachIndex((count - 1) / kCellsInATask + 1, [&](int task) {
      const SideTest test(surface, box, deviation);
      for (int k = task * kCellsInATask; k < std::min((task + 1) * kCellsInATask, count); ++k)
        if (hasCorner(k / columns_, k % columns_)) work(test, k / columns_, k % columns_);
    });
  };
  atEachCorner([&](const SideTest& test, int i, int j) { at(i, j).point = test.nodeAt(nodeAt(i, j).uv).point; });
  std::vector<char> diagonalHolds(count);
  atEachCorner([&](const SideTest& test, int i, int j) {
    const Node here = nodeAt(i, j);
    Cell& cell = at(i, j);
    cell.sideHolds = {(cell.isInner || isInner(i, j - 1)) && test.holds(here, nodeAt(i + 1, j)),
                      (cell.isInner || isInner(i - 1, j)) && test.holds(here, nodeAt(i, j + 1))};
    if (!cell.isInner) return;
    cell.risingDiagonal = test.holds(here, nodeAt(i + 1, j + 1));
    diagonalHolds[i * columns_ + j] = cell.risingDiagonal || test.holds(nodeAt(i + 1, j), nodeAt(i, j + 1)) ? 1 : 0;
  });
  for (int i = 0; i + 1 < rows_; ++i)
    for (int j = 0; j + 1 < columns_; ++j)
      at(i, j).isInner = diagonalHolds[i * columns_ + j] != 0 && at(i, j).sideHolds[0] && at(i, j).sideHolds[1] &&
                         at(i, j + 1).sideHolds[0] && at(i + 1, j).sideHolds[1];
}

}  // namespace scallop::mesh
