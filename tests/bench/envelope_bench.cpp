// Ball heights on 200 lines of 1,000 points over 51,200 triangles, tree building included. `ratio_to_scalar` is the
// processor time of plain scalar code under a box tree, in the same run, over that of the kernel.
#include <benchmark/benchmark.h>
#include <tbb/global_control.h>

#include <ctime>

#include "core/envelope/ball_envelope.h"

namespace scallop {
namespace {

constexpr double kRadius = 3;

std::vector<Triangle> waves(int cells) {
  const auto at = [&](int i, int j) {
    const double x = 100.0 * i / cells, y = 100.0 * j / cells;
    return Vec3{x, y, 5 * std::sin(x / 7) * std::cos(y / 9)};
  };
  std::vector<Triangle> triangles;
  for (int i = 0; i < cells; ++i)
    for (int j = 0; j < cells; ++j) {
      triangles.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1)});
      triangles.push_back({at(i, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  return triangles;
}

void dropPlainly(const std::vector<Triangle>& mesh, const std::vector<Vec2>& points) {
  std::vector<Box3> boxes(mesh.size());
  for (size_t i = 0; i < mesh.size(); ++i)
    for (const Vec3& corner : {mesh[i].a, mesh[i].b, mesh[i].c}) boxes[i].add(corner);
  const BoxTree tree(boxes);
  int last = 0;
  for (const Vec2 at : points) {
    double height = ballHeightOn(mesh[last], at, kRadius);
    const auto mayLift = [&](const Box3& box) {
      return box.squaredDistanceTo({at.x, at.y, std::max(height, box.high.z)}) <= kRadius * kRadius;
    };
    tree.anyWhere(mayLift, [&](int t) {
      const double own = ballHeightOn(mesh[t], at, kRadius);
      if (own > height) last = t;
      height = std::max(height, own);
      return false;
    });
    benchmark::DoNotOptimize(height);
  }
}

void ballHeights(benchmark::State& state) {
  const std::vector<Triangle> mesh = waves(160);
  std::vector<Vec2> points;
  for (int line = 0; line < 200; ++line)
    for (int i = 0; i < 1000; ++i) points.push_back({i / 10.0, line / 2.0});
  const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, state.range(0));
  const std::clock_t start = std::clock();
  while (state.KeepRunningBatch(static_cast<int>(points.size())))
    benchmark::DoNotOptimize(BallEnvelope(mesh, kRadius).restsAt(points));
  const std::clock_t middle = std::clock();
  dropPlainly(mesh, points);
  const double rounds = static_cast<double>(state.iterations()) / points.size();
  state.counters["ratio_to_scalar"] = rounds * (std::clock() - middle) / (middle - start);
}
BENCHMARK(ballHeights)->ArgName("threads")->Arg(1)->Arg(2)->MeasureProcessCPUTime();

}  // namespace
}  // namespace scallop
