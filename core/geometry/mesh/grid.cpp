#include "core/geometry/mesh/grid.h"

#include "core/support/indices.h"

namespace scallop::mesh {
namespace {

// What a straight direction counts as, across the box. Under 1, triangles run along it rather than across.
constexpr double kLeastSteps = 0.25;
constexpr double kGreatestCells = 5e7;

class Probes {
 public:
  Probes(const TrimmedSurface& surface, const Box2& box)
      : along_{probesAlong(surface.parameters[0], box.low.x, box.high.x),
               probesAlong(surface.parameters[1], box.low.y, box.high.y)},
        leastDensity_{kLeastSteps / box.size().x, kLeastSteps / box.size().y} {
    const Evaluator evaluator = surface.newEvaluator();
    for (const double u : along_[0])
      for (const double v : along_[1]) points_.push_back(evaluator.point({u, v}));
    markThoseOnFace(surface);
  }

  const std::vector<double>& along(int axis) const { return along_[axis]; }
  bool isOnFace(int i, int j) const { return onFace_[indexOf(i, j)]; }

  // Steps per unit of each parameter, at a probe with neighbours all round.
  Vec2 densityAt(int i, int j, double deviation) const {
    const auto at = [&](int di, int dj) { return points_[indexOf(i + di, j + dj)]; };
    const Vec2 uv = uvAt(i, j), before = uv - uvAt(i - 1, j - 1), after = uvAt(i + 1, j + 1) - uv;
    const Vec2 width = before + after;
    const Vec3 normal = unit(cross(at(1, 0) - at(-1, 0), at(0, 1) - at(0, -1)));
    Vec2 bend, density;
    for (const int axis : {0, 1}) {
      const Vec3 in = at(0, 0) - at(axis - 1, -axis), out = at(1 - axis, axis) - at(0, 0);
      bend[axis] = 2 * dot(out / after[axis] - in / before[axis], normal) / width[axis];
      const double turn = norm(in) + norm(out) > deviation ? angleBetween(in, out) : 0;
      density[axis] = std::max({std::sqrt(std::abs(bend[axis]) / (8 * deviation)),
                                turn / kGreatestTurn * 2 / width[axis], leastDensity_[axis]});
    }
    const double twist = dot(at(1, 1) - at(1, -1) - at(-1, 1) + at(-1, -1), normal) / (width.x * width.y);
    const double diagonalSag = (std::abs(bend.x / (density.x * density.x) + bend.y / (density.y * density.y)) +
                                2 * std::abs(twist) / (density.x * density.y)) /
                               8;
    return density * std::sqrt(std::max(1.0, diagonalSag / deviation));
  }

 private:
  int indexOf(int i, int j) const { return i * countOf(along_[1]) + j; }
  Vec2 uvAt(int i, int j) const { return {along_[0][i], along_[1][j]}; }

  // What the surface does away from the face, where an offset may fold, must not make the grid finer.
  void markThoseOnFace(const TrimmedSurface& surface) {
    onFace_.resize(points_.size());
    for (const std::vector<EdgePoint>& outline : surface.outlines)
      for (const EdgePoint& corner : outline) {
        const auto inner = [&](int axis) { return std::max(1, intervalOf(along_[axis], corner.uv[axis])); };
        onFace_[indexOf(inner(0), inner(1))] = true;
      }
    const Region region = regionOf(surface);
    for (int i = 1; i + 1 < countOf(along_[0]); ++i)
      for (int j = 1; j + 1 < countOf(along_[1]); ++j)
        if (!isOnFace(i, j)) onFace_[indexOf(i, j)] = region.contains(uvAt(i, j));
  }

  std::array<std::vector<double>, 2> along_;
  Vec2 leastDensity_;
  std::vector<Vec3> points_;
  std::vector<bool> onFace_;
};

}  // namespace

std::optional<Grid> gridOf(const TrimmedSurface& surface, const Box2& box, double deviation) {
  const Probes probes(surface, box);
  std::array<std::vector<double>, 2> densities;
  for (const int axis : {0, 1}) densities[axis].assign(probes.along(axis).size(), kLeastSteps / box.size()[axis]);
  for (int i = 1; i + 1 < countOf(densities[0]); ++i)
    for (int j = 1; j + 1 < countOf(densities[1]); ++j) {
      if (!probes.isOnFace(i, j)) continue;
      const Vec2 density = probes.densityAt(i, j, kPlannedShare * deviation);
      densities[0][i] = std::max(densities[0][i], density.x);
      densities[1][j] = std::max(densities[1][j], density.y);
    }
  const Vec2 steps{stepsAlong(probes.along(0), densities[0]), stepsAlong(probes.along(1), densities[1])};
  if (!(std::ceil(steps.x) * std::ceil(steps.y) <= kGreatestCells)) return std::nullopt;
  Grid grid;
  for (const int axis : {0, 1}) {
    grid.stations[axis] = stationsAlong(probes.along(axis), densities[axis]);
    grid.stretch[axis] = steps[axis] / box.size()[axis];
  }
  return grid;
}

}  // namespace scallop::mesh
