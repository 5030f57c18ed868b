#include "core/geometry/patch/grid.h"

#include "core/support/parallel.h"

namespace scallop {
namespace {

// A free-form span can wave, so it is looked at in several places whatever its ends show.
constexpr int kLeastFreeFormCells = 8;
constexpr int kLeastAnalyticCells = 4;
constexpr int kMostProbes = 24;
constexpr int kMostRounds = 3;
// Between two of the first lines. At a crease or a fold the normal turns at once, however small the cell.
constexpr int kMostCellsForTurn = 32;
// A cell that is too large by this share is not worth halving.
constexpr double kGrace = 0.2;

std::vector<double> firstLines(const Patch& patch, int axis) {
  std::vector<double> knots = breaksWithin(patch.surface(), patch.box(), axis);
  knots.insert(knots.begin(), patch.box().low[axis]);
  knots.push_back(patch.box().high[axis]);
  const int spans = countOf(knots) - 1;
  const int least = patch.isFlat()                          ? 1
                    : patch.surface().analytic() != nullptr ? kLeastAnalyticCells
                                                            : kLeastFreeFormCells;
  const int pieces = (least + spans - 1) / spans;
  std::vector<double> lines{knots.front()};
  for (int span = 0; span < spans; ++span) {
    for (int k = 1; k < pieces; ++k) lines.push_back(lerp(knots[span], knots[span + 1], 1.0 * k / pieces));
    lines.push_back(knots[span + 1]);
  }
  return lines;
}

class AxisRefiner {
 public:
  AxisRefiner(const Patch& patch, const Grid::CellLimits& limits, int axis, const std::vector<double>& across)
      : patch_(patch), limits_(limits), axis_(axis) {
    const int gaps = std::min(countOf(across) - 1, kMostProbes);
    for (int i = 0; i <= gaps; ++i) probes_.push_back(across[i * (across.size() - 1) / gaps]);
  }

  std::vector<double> refined(const std::vector<double>& lines) const {
    std::vector<std::vector<double>> finer(lines.size());
    finer[0] = {lines.front()};
    forEachIndex(countOf(lines) - 1, [&](int i) {
      split(lines[i], lines[i + 1], (lines[i + 1] - lines[i]) / kMostCellsForTurn, kMostRounds, finer[i + 1]);
    });
    return joined(std::move(finer));
  }

 private:
  Vec2 uvOf(double along, double across) const { return axis_ == 0 ? Vec2{along, across} : Vec2{across, along}; }

  double cellsNeeded(double from, double to, double leastStepForTurn) const {
    double most = 0;
    for (int i = 0; i < countOf(probes_); ++i) {
      // Far from the face a surface may be wild.
      const Box2 around{uvOf(from, probes_[std::max(i - 1, 0)]),
                        uvOf(to, probes_[std::min(i + 1, countOf(probes_) - 1)])};
      if (!patch_.touches(around)) continue;
      const SurfacePoint first = patch_.at(uvOf(from, probes_[i])), last = patch_.at(uvOf(to, probes_[i]));
      const SurfacePoint middle = patch_.at(uvOf((from + to) / 2, probes_[i]));
      const double forLength =
          (distance(first.point, middle.point) + distance(middle.point, last.point)) / limits_.length;
      const double turn = distance(first.normal, middle.normal) + distance(middle.normal, last.normal);
      const double forTurn = std::max(turn / limits_.angle, forLength + turn * limits_.standOff / limits_.length);
      most = std::max({most, forLength, std::min(forTurn, (to - from) / leastStepForTurn)});
    }
    return most;
  }

  void split(double from, double to, double leastStepForTurn, int roundsLeft, std::vector<double>& lines) const {
    const int pieces =
        roundsLeft > 0 ? static_cast<int>(std::ceil(cellsNeeded(from, to, leastStepForTurn) - kGrace)) : 1;
    if (pieces <= 1) {
      lines.push_back(to);
      return;
    }
    const auto at = [&](int k) { return k == pieces ? to : lerp(from, to, 1.0 * k / pieces); };
    for (int k = 0; k < pieces; ++k) split(at(k), at(k + 1), leastStepForTurn, roundsLeft - 1, lines);
  }

  const Patch& patch_;
  Grid::CellLimits limits_;
  int axis_;
  std::vector<double> probes_;
};

}  // namespace

Grid::Grid(const Patch& patch, const CellLimits& limits) : lines_{firstLines(patch, 0), firstLines(patch, 1)} {
  // The lines of each axis are where the other is probed.
  for (const int axis : {0, 1, 0}) {
    lines_[axis] = AxisRefiner(patch, limits, axis, lines_[1 - axis]).refined(firstLines(patch, axis));
  }
  const int rows = countOf(lines_[1]);
  nodes_.resize(lines_[0].size() * rows);
  std::vector<std::vector<int>> touching(rows);
  forEachIndex(rows, [&](int row) {
    for (int column = 0; column < width(); ++column) {
      const int node = row * width() + column;
      nodes_[node] = patch.at(uvOf(node));
      if (row + 1 < rows && column + 1 < width() && patch.touches(boxOf(node))) touching[row].push_back(node);
    }
  });
  cells_ = joined(std::move(touching));
}

Track Grid::subdivided(const Track& track) const {
  Track finer{track.front()};
  for (size_t i = 1; i < track.size(); ++i) {
    const Vec2 a = track[i - 1], b = track[i];
    std::vector<double> shares;
    for (const int axis : {0, 1}) {
      const int first = intervalOf(lines_[axis], std::min(a[axis], b[axis]));
      const int last = intervalOf(lines_[axis], std::max(a[axis], b[axis]));
      for (int line = first + 1; line <= last; ++line)
        shares.push_back((lines_[axis][line] - a[axis]) / (b[axis] - a[axis]));
    }
    std::sort(shares.begin(), shares.end());
    for (const double share : shares) finer.push_back(lerp(a, b, share));
    finer.push_back(b);
  }
  return finer;
}

}  // namespace scallop
