#include "core/machining/contour/sheet.h"

#include <unordered_map>

#include "core/geometry/patch/marching_squares.h"
#include "core/support/parallel.h"

namespace scallop::slicing {
namespace {

// The normal turns by about this much at most across a cell.
constexpr double kCellAngle = 0.15;
// Squares along the side of a cell. A crease inside a surface would ask for ever more.
constexpr int kMostSquares = 128;
// Of the tolerance.
constexpr double kLimitAccuracy = 0.02;
constexpr int kMostBlockers = 12;
constexpr int kAreaSamples = 3;
constexpr int kCellsPerTask = 64;

// A lattice of small squares divides each cell. It is searched only where the limit of reach may run.
class Surveyor {
 public:
  Surveyor(const Sheet& sheet, const Reach& reach, const Job& job, const Progress& progress)
      : sheet_(sheet), grid_(*sheet.grid), reach_(reach), job_(job) {
    forEachIndex(2, [&](int axis) { divide(axis); });
    blockers_.assign(grid_.nodeCount(), kNoBlocker);
    std::vector<bool> isCorner(grid_.nodeCount());
    for (const int cell : grid_.cells()) {
      for (const int corner : grid_.cornersOf(cell)) isCorner[corner] = true;
    }
    progress.forEachIndex(grid_.nodeCount(), [&](int node) {
      if (isCorner[node]) blockers_[node] = reach_.blockerOf(reach_.touchAt(sheet_.node(node)));
    });
  }

  struct Findings {
    MarchingSquares squares;
    bool touched = false;
    double reached = 0, blocked = 0, underside = 0;  // shares of the cell
  };

  Findings search(int cell) const {
    const int column = cell % grid_.width(), row = cell / grid_.width();
    Block block{{starts_[0][column], starts_[1][row]}, {starts_[0][column + 1], starts_[1][row + 1]}, {}, 1};
    for (int k = 0; k < 4; ++k) {
      const int node = grid_.cornersOf(cell)[k];
      block.corners[k] = {reach_.touchAt(sheet_.node(node)), blockers_[node]};
    }
    Findings findings;
    Known known;
    search(block, known, findings);
    return findings;
  }

  // The last clear point on a side whose ends differ.
  Vec2 crossingOf(const CellSide& side) const {
    Place place{static_cast<int>(side.column), static_cast<int>(side.row)};
    Vec2 tried = uvOf(place);
    ++place[side.axis];
    Vec2 clear = uvOf(place);
    Blocker blocker = probeAt(tried).blocker;
    if (blocker == kNoBlocker) {
      std::swap(tried, clear);
      blocker = probeAt(tried).blocker;
    }
    const int halvings = static_cast<int>(std::ceil(std::log2(job_.resolution() / (kLimitAccuracy * job_.tolerance))));
    // One blocker is far cheaper to test than the part, and is nearly always the only one that matters.
    for (int round = 0; blocker != kNoBlocker; ++round) {
      if (round == kMostBlockers) return clear;
      Vec2 blocked = tried;
      tried = clear;
      for (int i = 0; i < halvings; ++i) {
        const Vec2 middle = (tried + blocked) / 2;
        (reach_.blocks(blocker, reach_.touchAt(sheet_.at(middle))) ? blocked : tried) = middle;
      }
      blocker = probeAt(tried).blocker;
    }
    return tried;
  }

 private:
  using Place = std::array<int, 2>;
  struct Probe {
    Touch touch;
    Blocker blocker = kNoBlocker;
  };
  struct Block {
    Place low, high;
    std::array<Probe, 4> corners;  // anticlockwise from `low`
    double share;                  // of the cell
  };
  using Known = std::unordered_map<std::int64_t, Probe>;

  void divide(int axis) {
    const std::vector<double>& lines = grid_.lines(axis);
    std::vector<double> longest(lines.size() - 1);
    for (const int cell : grid_.cells()) {
      const std::array<int, 4> corners = grid_.cornersOf(cell);
      double& size = longest[axis == 0 ? cell % grid_.width() : cell / grid_.width()];
      for (const int k : {axis, axis + 2}) {
        const Touch a = reach_.touchAt(sheet_.node(corners[k])), b = reach_.touchAt(sheet_.node(corners[(k + 1) % 4]));
        size = std::max({size, distance(a.contact, b.contact), distance(a.centre, b.centre)});
      }
    }
    for (size_t i = 0; i < longest.size(); ++i) {
      starts_[axis].push_back(countOf(lattice_[axis]));
      const int squares = std::clamp(static_cast<int>(std::ceil(longest[i] / job_.resolution())), 1, kMostSquares);
      for (int k = 0; k < squares; ++k) lattice_[axis].push_back(lerp(lines[i], lines[i + 1], 1.0 * k / squares));
    }
    starts_[axis].push_back(countOf(lattice_[axis]));
    lattice_[axis].push_back(lines.back());
  }

  Vec2 uvOf(const Place& place) const { return {lattice_[0][place[0]], lattice_[1][place[1]]}; }

  Probe probeAt(Vec2 uv) const {
    const Touch touch = reach_.touchAt(sheet_.at(uv));
    return {touch, reach_.blockerOf(touch)};
  }

  Probe probeAt(const Place& place, Known& known) const {
    const auto [entry, isNew] = known.try_emplace(CellSide{place[0], place[1], 0}.key());
    if (isNew) entry->second = probeAt(uvOf(place));
    return entry->second;
  }

  double shareOnFace(const Box2& box) const {
    if (!sheet_.patch->rimCrosses(box)) return 1;
    int inside = 0;
    for (int i = 0; i < kAreaSamples; ++i) {
      for (int j = 0; j < kAreaSamples; ++j) {
        inside += sheet_.patch->contains(box.at((i + 0.5) / kAreaSamples, (j + 0.5) / kAreaSamples)) ? 1 : 0;
      }
    }
    return 1.0 * inside / (kAreaSamples * kAreaSamples);
  }

  bool isWhollyBlocked(const Block& block) const {
    return std::any_of(block.corners.begin(), block.corners.end(), [&](const Probe& candidate) {
      return std::all_of(block.corners.begin(), block.corners.end(), [&](const Probe& corner) {
        return corner.blocker == candidate.blocker || reach_.blocks(candidate.blocker, corner.touch);
      });
    });
  }

  void search(const Block& block, Known& known, Findings& findings) const {
    const Box2 box{uvOf(block.low), uvOf(block.high)};
    if (!sheet_.patch->touches(box)) return;
    std::array<bool, 4> clear{};
    for (int k = 0; k < 4; ++k) clear[k] = block.corners[k].blocker == kNoBlocker;
    const auto clearCount = std::count(clear.begin(), clear.end(), true);
    const int axis = block.high[0] - block.low[0] >= block.high[1] - block.low[1] ? 0 : 1;
    const int squares = block.high[axis] - block.low[axis];

    if (squares == 1 || clearCount == 4 || (clearCount == 0 && isWhollyBlocked(block))) {
      if (squares == 1) findings.squares.addCell(block.low[0], block.low[1], clear, false);
      findings.touched = findings.touched || clearCount > 0;
      const double quarter = block.share * shareOnFace(box) / 4;
      for (const Probe& corner : block.corners) {
        (corner.blocker == kNoBlocker   ? findings.reached
         : corner.blocker == kUnderside ? findings.underside
                                        : findings.blocked) += quarter;
      }
      return;
    }

    const int firstSquares = squares / 2;
    Block first = block, second = block;
    first.high[axis] = second.low[axis] = block.low[axis] + firstSquares;
    first.share *= 1.0 * firstSquares / squares;
    second.share -= first.share;
    second.corners[0] = first.corners[axis == 0 ? 1 : 3] = probeAt(second.low, known);
    first.corners[2] = second.corners[axis == 0 ? 3 : 1] = probeAt(first.high, known);
    search(first, known, findings);
    search(second, known, findings);
  }

  const Sheet& sheet_;
  const Grid& grid_;
  const Reach& reach_;
  const Job& job_;
  std::array<std::vector<double>, 2> lattice_;
  std::array<std::vector<int>, 2> starts_;  // where each of the grid's lines is in the lattice
  std::vector<Blocker> blockers_;           // at the grid's nodes
};

// The findings of several cells.
struct Tally {
  MarchingSquares squares;
  std::vector<Sheet::Cell> touched;
  double reached = 0, blocked = 0, underside = 0;  // areas

  void add(int cell, double area, const Surveyor::Findings& findings) {
    squares.add(findings.squares);
    if (findings.touched) touched.push_back({cell, findings.reached});
    reached += area * findings.reached;
    blocked += area * findings.blocked;
    underside += area * findings.underside;
  }
};

double areaOf(const Grid& grid, int cell) {
  const auto point = [&](int corner) { return grid.node(grid.cornersOf(cell)[corner]).point; };
  return norm(cross(point(2) - point(0), point(3) - point(1))) / 2;
}

}  // namespace

Grid gridFor(const Patch& patch, const Job& job) { return {patch, {kCellAngle, job.cellSize(), job.standOff()}}; }

void survey(Sheet& sheet, const Reach& reach, const Job& job, const Progress& progress) {
  const Surveyor surveyor(sheet, reach, job, progress.part(0.3));
  const std::vector<int>& cells = sheet.grid->cells();
  std::vector<Tally> tallies = progress.part(0.7).mapRuns(countOf(cells), kCellsPerTask, [&](int first, int end) {
    Tally tally;
    for (int i = first; i < end; ++i) tally.add(cells[i], areaOf(*sheet.grid, cells[i]), surveyor.search(cells[i]));
    return tally;
  });

  MarchingSquares squares;
  for (Tally& tally : tallies) {
    squares.add(tally.squares);
    append(sheet.cells, std::move(tally.touched));
    sheet.reachedArea += tally.reached;
    sheet.blockedArea += tally.blocked;
    sheet.undersideArea += tally.underside;
  }
  if (job.scallop == 0) return;
  for (const std::vector<CellSide>& outline : squares.outlines()) {
    Track track(outline.size());
    progress.part(0).forEachIndex(countOf(outline), [&](int i) { track[i] = surveyor.crossingOf(outline[i]); });
    append(sheet.limits, sheet.patch->clipped(track));
  }
}

}  // namespace scallop::slicing
