#include "core/geometry/mesh/inner_cells.h"

#include "core/support/indices.h"
#include "core/support/large_pages.h"

namespace scallop::mesh {
namespace {

constexpr int kCellsInATask = 1024;
// Where the surface is not evaluated.
constexpr int kPlainCellsInATask = 16 * kCellsInATask;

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
      cells_(largeArray<Cell>(grid.stations[0].size() * grid.stations[1].size())) {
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
  reserveLarge(triangles,
               spare + 2 * std::count_if(cells_.begin(), cells_.end(), [](const Cell& cell) { return cell.isInner; }));
  for (int i = 0; i < rows_; ++i)
    for (int j = 0; j < columns_; ++j) {
      if (!isInner(i, j)) continue;
      const Vec3 &a = at(i, j).point, &b = at(i + 1, j).point, &c = at(i + 1, j + 1).point, &d = at(i, j + 1).point;
      triangles.push_back({a, b, at(i, j).sides.rising ? c : d});
      triangles.push_back({c, d, at(i, j).sides.rising ? a : b});
    }
  return triangles;
}

Node InnerCells::nodeAt(int i, int j) const {
  return {{grid_.stations[0][i], grid_.stations[1][j]}, at(i, j).point, at(i, j).point};
}

void InnerCells::forEachRow(const std::function<void(int)>& work) const {
  Progress().forEachRun(rows_ - 1, kPlainCellsInATask / columns_ + 1, [&](int first, int end) {
    for (int i = first; i < end; ++i) work(i);
  });
}

void InnerCells::keepThoseInside(const TrimmedSurface& surface) {
  forEachRow([&](int i) {
    for (int j = 0; j + 1 < columns_; ++j) at(i, j).isInner = true;
  });
  for (const std::vector<EdgePoint>& outline : surface.outlines)
    for (size_t k = 0; k < outline.size(); ++k) dropAlong(outline[k].uv, outline[(k + 1) % outline.size()].uv);
  const Region region = regionOf(surface);
  forEachRow([&](int i) {
    // No outline parts a run of cells that are left.
    bool isRun = false, inside = false;
    for (int j = 0; j + 1 < columns_; ++j) {
      if (isInner(i, j) && !isRun) inside = region.contains((nodeAt(i, j).uv + nodeAt(i + 1, j + 1).uv) / 2);
      isRun = isInner(i, j);
      at(i, j).isInner = isRun && inside;
    }
  });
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
  const auto atEachCorner = [&](const auto& work) {
    progress.part(0).forEachRun(countOf(cells_), kCellsInATask, [&](int first, int end) {
      const SideTest test(surface, box, deviation);
      for (int k = first; k < end; ++k)
        if (hasCorner(k / columns_, k % columns_)) work(test, k / columns_, k % columns_);
    });
  };
  atEachCorner([&](const SideTest& test, int i, int j) { at(i, j).point = test.nodeAt(nodeAt(i, j).uv).point; });
  if (surface.kind == TrimmedSurface::Kind::quadric) {
    testWidestRow(SideTest(surface, box, deviation));
  } else {
    atEachCorner([&](const SideTest& test, int i, int j) {
      const Node here = nodeAt(i, j);
      Sides& sides = at(i, j).sides;
      sides.alongU = (isInner(i, j) || isInner(i, j - 1)) && test.holds(here, nodeAt(i + 1, j));
      sides.alongV = (isInner(i, j) || isInner(i - 1, j)) && test.holds(here, nodeAt(i, j + 1));
      sides.rising = isInner(i, j) && test.holds(here, nodeAt(i + 1, j + 1));
      sides.falling = isInner(i, j) && !sides.rising && test.holds(nodeAt(i + 1, j), nodeAt(i, j + 1));
    });
  }
  forEachRow([&](int i) {
    for (int j = 0; j + 1 < columns_; ++j) {
      const Sides& sides = at(i, j).sides;
      at(i, j).isInner = isInner(i, j) && (sides.rising || sides.falling) && sides.alongU && sides.alongV &&
                         at(i, j + 1).sides.alongU && at(i + 1, j).sides.alongV;
    }
  });
}

// Each row of cells is the same meridian, turned through its own step in u. So the widest answers for all.
void InnerCells::testWidestRow(const SideTest& test) {
  const std::vector<double>&us = grid_.stations[0], &vs = grid_.stations[1];
  int widest = 0;
  for (int i = 1; i + 1 < rows_; ++i)
    if (us[i + 1] - us[i] > us[widest + 1] - us[widest]) widest = i;
  for (int j = 0; j + 1 < columns_; ++j) {
    const auto corner = [&](int di, int dj) { return test.nodeAt({us[widest + di], vs[j + dj]}); };
    const Sides sides{test.holds(corner(0, 0), corner(1, 0)), test.holds(corner(0, 0), corner(0, 1)),
                      test.holds(corner(0, 0), corner(1, 1)), test.holds(corner(1, 0), corner(0, 1))};
    for (int i = 0; i < rows_; ++i) at(i, j).sides = sides;
  }
}

}  // namespace scallop::mesh
