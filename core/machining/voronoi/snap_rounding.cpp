#include "core/machining/voronoi/snap_rounding.h"

#include <optional>
#include <tuple>

#include "core/geometry/box_tree.h"
#include "core/support/indices.h"

namespace scallop::voronoi {
namespace {

Box3 boxOf(GridPoint a, GridPoint b) { return Box3::spanning(lifted(real(a)), lifted(real(b))); }

// A cell is the unit square round its grid point, with its lower and left sides only.
bool passesCell(const GridSegment& segment, GridPoint cell) {
  const GridPoint along = segment.to - segment.from;
  const std::int64_t aside = 2 * cross(along, cell - segment.from), reach = std::abs(along.x) + std::abs(along.y);
  if (std::abs(aside) > reach || cell == segment.from || cell == segment.to) return false;
  if (std::abs(aside) == reach && aside != along.x - along.y) return false;
  return boxOf(segment.from, segment.to).overlaps(boxOf(cell, cell));
}

// The nearest integer to length * part / whole, halves going up.
std::int64_t roundedShare(std::int64_t length, std::int64_t part, std::int64_t whole) {
  const __int128_t top = 2 * static_cast<__int128_t>(length) * part + whole,
                   bottom = 2 * static_cast<__int128_t>(whole);
  return static_cast<std::int64_t>(top / bottom - (top % bottom < 0 ? 1 : 0));
}

bool opposed(std::int64_t a, std::int64_t b) { return (a < 0 && b > 0) || (a > 0 && b < 0); }

std::optional<GridPoint> crossingCell(const GridSegment& a, const GridSegment& b) {
  const GridPoint alongA = a.to - a.from, alongB = b.to - b.from;
  const std::int64_t first = cross(alongB, a.from - b.from), last = cross(alongB, a.to - b.from);
  if (!opposed(first, last) || !opposed(cross(alongA, b.from - a.from), cross(alongA, b.to - a.from))) return {};
  const std::int64_t part = std::abs(first), whole = part + std::abs(last);
  return a.from + GridPoint{roundedShare(alongA.x, part, whole), roundedShare(alongA.y, part, whole)};
}

struct Bend {
  int segment;
  std::int64_t progress;
  GridPoint cell;
};

std::vector<Bend> bendsOf(const std::vector<GridSegment>& segments) {
  std::vector<Box3> boxes;
  boxes.reserve(segments.size());
  for (const GridSegment& segment : segments) boxes.push_back(boxOf(segment.from, segment.to));
  const BoxTree tree(boxes);

  std::vector<Bend> bends;
  const auto bendAt = [&](int index, GridPoint cell) {
    const GridSegment& segment = segments[index];
    if (passesCell(segment, cell)) bends.push_back({index, dot(segment.to - segment.from, cell - segment.from), cell});
  };
  std::vector<GridPoint> crossings;
  for (int i = 0; i < countOf(segments); ++i) {
    tree.each(boxes[i], [&](int other) {
      if (other == i) return;
      bendAt(i, segments[other].from);
      bendAt(i, segments[other].to);
      if (other < i) return;
      if (const auto cell = crossingCell(segments[i], segments[other])) crossings.push_back(*cell);
    });
  }
  sortUnique(crossings);
  for (const GridPoint cell : crossings) tree.each(boxOf(cell, cell), [&](int index) { bendAt(index, cell); });
  std::sort(bends.begin(), bends.end(), [](const Bend& a, const Bend& b) {
    return std::tie(a.segment, a.progress) < std::tie(b.segment, b.progress);
  });
  return bends;
}

}  // namespace

std::vector<GridSegment> snapRounded(const std::vector<GridSegment>& segments) {
  const std::vector<Bend> bends = bendsOf(segments);
  std::vector<GridSegment> pieces;
  pieces.reserve(segments.size() + bends.size());
  auto bend = bends.begin();
  for (int i = 0; i < countOf(segments); ++i) {
    GridPoint at = segments[i].from;
    const auto goTo = [&](GridPoint next) {
      if (next != at) pieces.push_back({at, next, segments[i].source});
      at = next;
    };
    for (; bend != bends.end() && bend->segment == i; ++bend) goTo(bend->cell);
    goTo(segments[i].to);
  }
  return pieces;
}

}  // namespace scallop::voronoi
