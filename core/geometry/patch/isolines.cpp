#include "core/geometry/patch/isolines.h"

#include <optional>

#include "core/geometry/patch/marching_squares.h"

namespace scallop {
namespace {

// Of the change across the bracket.
constexpr double kRootAccuracy = 1e-7;
constexpr int kMostRootSteps = 24;
constexpr int kMostHalvings = 8;

class Tracer {
 public:
  Tracer(const Patch& patch, const Grid& grid, const Field& field, double level)
      : patch_(patch), grid_(grid), field_(field), level_(level) {}

  std::vector<Track> trace(const std::vector<int>& cells) const {
    MarchingSquares squares;
    for (const int cell : cells) {
      std::array<bool, 4> above{};
      for (int k = 0; k < 4; ++k) above[k] = field_.atNodes[grid_.cornersOf(cell)[k]] >= level_;
      const bool centreAbove = MarchingSquares::isAmbiguous(above) && excessAt(grid_.boxOf(cell).centre()) >= 0;
      squares.addCell(cell % grid_.width(), cell / grid_.width(), above, centreAbove);
    }
    std::vector<Track> tracks;
    for (const std::vector<CellSide>& outline : squares.outlines()) {
      Track track{crossingOf(outline.front())};
      for (size_t i = 1; i < outline.size(); ++i) extend(track, crossingOf(outline[i]), kMostHalvings);
      append(tracks, patch_.clipped(track));
    }
    return tracks;
  }

 private:
  double excessAt(Vec2 uv) const { return field_.at(uv) - level_; }

  // False position, with the Illinois rule against an end that sticks.
  Vec2 rootBetween(Vec2 a, double atA, Vec2 b, double atB) const {
    const double accuracy = kRootAccuracy * std::abs(atA - atB);
    for (int step = 0; step < kMostRootSteps && std::abs(atB) > accuracy; ++step) {
      const Vec2 next = lerp(a, b, atA / (atA - atB));
      const double atNext = excessAt(next);
      if ((atNext >= 0) == (atB >= 0)) {
        atA /= 2;
      } else {
        a = b;
        atA = atB;
      }
      b = next;
      atB = atNext;
    }
    return b;
  }

  Vec2 crossingOf(const CellSide& side) const {
    const int from = static_cast<int>(side.row * grid_.width() + side.column);
    const int to = from + (side.axis == 0 ? 1 : grid_.width());
    return rootBetween(grid_.uvOf(from), field_.atNodes[from] - level_, grid_.uvOf(to), field_.atNodes[to] - level_);
  }

  // Looks square to the chord, as if its cell were a square.
  std::optional<Vec2> curveBeside(Vec2 a, Vec2 b) const {
    const Vec2 middle = (a + b) / 2, size = grid_.boxOf(grid_.cellAt(middle)).size();
    const double atMiddle = excessAt(middle);
    const Vec2 left{(a.y - b.y) * size.x / size.y, (b.x - a.x) * size.y / size.x};
    for (const double reach : {0.125, 0.5, 2.0}) {
      const Vec2 far = patch_.box().clamp(middle + left * (atMiddle >= 0 ? -reach : reach));
      const double atFar = excessAt(far);
      if ((atFar >= 0) != (atMiddle >= 0)) return rootBetween(far, atFar, middle, atMiddle);
    }
    return std::nullopt;
  }

  void extend(Track& track, Vec2 to, int halvingsLeft) const {
    const Vec2 from = track.back();
    const std::optional<Vec2> middle = halvingsLeft > 0 ? curveBeside(from, to) : std::nullopt;
    if (middle && field_.strays((from + to) / 2, *middle)) {
      extend(track, *middle, halvingsLeft - 1);
      extend(track, to, halvingsLeft - 1);
    } else {
      track.push_back(to);
    }
  }

  const Patch& patch_;
  const Grid& grid_;
  const Field& field_;
  double level_;
};

}  // namespace

std::vector<std::vector<Track>> isolines(const Patch& patch, const Grid& grid, const std::vector<int>& cells,
                                         const Field& field, const std::vector<double>& levels,
                                         const Progress& progress) {
  std::vector<std::vector<int>> crossed(levels.size());
  for (const int cell : cells) {
    double low = kInfinity, high = -kInfinity;
    for (const int corner : grid.cornersOf(cell)) {
      low = std::min(low, field.atNodes[corner]);
      high = std::max(high, field.atNodes[corner]);
    }
    for (auto level = std::upper_bound(levels.begin(), levels.end(), low); level != levels.end() && *level <= high;
         ++level) {
      crossed[level - levels.begin()].push_back(cell);
    }
  }
  std::vector<std::vector<Track>> tracks(levels.size());
  progress.forEachIndex(countOf(levels), [&](int i) {
    if (!crossed[i].empty()) tracks[i] = Tracer(patch, grid, field, levels[i]).trace(crossed[i]);
  });
  return tracks;
}

}  // namespace scallop
