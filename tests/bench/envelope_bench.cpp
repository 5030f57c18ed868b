#include <benchmark/benchmark.h>

#include "core/envelope/ball_envelope.h"

namespace scallop {
namespace {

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

void ballHeights(benchmark::State& state) {
  const std::vector<Triangle> mesh = waves(160);
  std::vector<Vec2> points;
  for (int line = 0; line < 200; ++line)
    for (int i = 0; i < 1000; ++i) points.push_back({i / 10.0, line / 2.0});
  while (state.KeepRunningBatch(static_cast<int>(points.size())))
    benchmark::DoNotOptimize(BallEnvelope(mesh, 3).restsAt(points));
}
BENCHMARK(ballHeights)->MeasureProcessCPUTime();

}  // namespace
}  // namespace scallop
