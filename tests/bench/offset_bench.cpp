// Fifty offsets of a wavy pocket with islands, at 1 µm, by Scallop and by Clipper.
#include <benchmark/benchmark.h>

#include <polyclipping/clipper.hpp>

#include "core/geometry/indices.h"
#include "core/voronoi/offset.h"
#include "core/voronoi/simplification.h"

namespace scallop::voronoi {
namespace {

constexpr int kOffsets = 50;
constexpr double kStep = 0.25;
constexpr double kTolerance = 0.001;
constexpr double kClipperUnits = 1e6;  // in a millimetre

Polygon wavyLoop(Vec2 centre, double radius, double height, int waves, int segments) {
  Polygon loop;
  for (int i = 0; i < segments; ++i) {
    const double angle = 2 * kPi * i / segments;
    loop.push_back(centre + turned({radius + height * std::sin(waves * angle), 0}, angle));
  }
  return loop;
}

std::vector<Polygon> wavyPocket(int segments) {
  std::vector<Polygon> loops{wavyLoop({}, 50, 5, 9, segments * 7 / 10)};
  for (const double angle : {0.3, 2.2, 4.4}) {
    loops.push_back(wavyLoop(turned({24, 0}, angle), 7, 1, 5, segments / 10));
    std::reverse(loops.back().begin(), loops.back().end());
  }
  return loops;
}

ClipperLib::Paths pathsOf(const std::vector<Polygon>& polygons) {
  ClipperLib::Paths paths;
  for (const Polygon& polygon : polygons) {
    ClipperLib::Path& path = paths.emplace_back();
    for (const Vec2 p : polygon)
      path.emplace_back(std::llround(p.x * kClipperUnits), std::llround(p.y * kClipperUnits));
  }
  return paths;
}

Area areaOfPaths(const ClipperLib::Paths& paths) {
  Area area;
  for (const ClipperLib::Path& path : paths) {
    Polygon polygon;
    for (const ClipperLib::IntPoint& p : path) polygon.push_back(real({p.X, p.Y}) / kClipperUnits);
    area.push_back(loopOf(polygon));
  }
  return area;
}

ClipperLib::Paths shrunk(const ClipperLib::Paths& paths, double distance) {
  ClipperLib::ClipperOffset offsetter(2, kTolerance * kClipperUnits);
  offsetter.AddPaths(paths, ClipperLib::jtRound, ClipperLib::etClosedPolygon);
  ClipperLib::Paths result;
  offsetter.Execute(result, -distance * kClipperUnits);
  return result;
}

// The worst error of any offset, at the starts and middles of its spans, against the original boundary.
void reportError(benchmark::State& state, const std::vector<Polygon>& pocket, const std::vector<Area>& offsets) {
  const SpanTree boundary(joined(areaOf(pocket)));
  double worst = 0, spans = 0;
  for (int k = 0; k < kOffsets; ++k) {
    for (const Span& span : joined(offsets[k])) {
      ++spans;
      for (const Vec2 p : {span.from, span.at(0.5)}) {
        worst = std::max(worst, std::abs(boundary.nearest(p).distance - (k + 1) * kStep));
      }
    }
  }
  state.counters["error_um"] = 1000 * worst;
  state.counters["spans"] = spans;
}

void offsetsByScallop(benchmark::State& state) {
  const std::vector<Polygon> pocket = wavyPocket(static_cast<int>(state.range(0)));
  const Area area = areaOf(pocket);
  std::vector<Area> offsets(kOffsets);
  while (state.KeepRunning()) {
    const Skeleton skeleton = skeletonWithin(area, kTolerance);
    for (int k = 0; k < kOffsets; ++k) offsets[k] = offsetOf(skeleton, (k + 1) * kStep);
  }
  reportError(state, pocket, offsets);
}

template <class Next>
void offsetsByClipper(benchmark::State& state, Next next) {
  const std::vector<Polygon> pocket = wavyPocket(static_cast<int>(state.range(0)));
  std::vector<ClipperLib::Paths> paths(kOffsets + 1, pathsOf(pocket));
  while (state.KeepRunning()) {
    for (int k = 1; k <= kOffsets; ++k) paths[k] = next(paths, k);
  }
  std::vector<Area> offsets;
  for (int k = 1; k <= kOffsets; ++k) offsets.push_back(areaOfPaths(paths[k]));
  reportError(state, pocket, offsets);
}

void offsetsByClipperFromOriginal(benchmark::State& state) {
  offsetsByClipper(state, [](const auto& paths, int k) { return shrunk(paths[0], k * kStep); });
}

void offsetsByClipperFromLast(benchmark::State& state) {
  offsetsByClipper(state, [](const auto& paths, int k) {
    ClipperLib::Paths simplified(paths[k - 1].size());
    ClipperLib::CleanPolygons(paths[k - 1], simplified, kTolerance * kClipperUnits);
    return shrunk(simplified, kStep);
  });
}

void sizes(benchmark::internal::Benchmark* run) {
  run->Arg(1000)->Arg(10000)->Arg(100000)->Unit(benchmark::kMillisecond)->MeasureProcessCPUTime();
}

BENCHMARK(offsetsByScallop)->Apply(sizes);
BENCHMARK(offsetsByClipperFromLast)->Apply(sizes);
BENCHMARK(offsetsByClipperFromOriginal)->Apply(sizes);

}  // namespace
}  // namespace scallop::voronoi
