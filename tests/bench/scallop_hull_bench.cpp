// The cost of a vertex, from 10^4 to 10^7 of them. `ratio_to_convex` compares it with a monotone convex hull scan of
// the same chain, in the same run.
#include <benchmark/benchmark.h>

#include <ctime>
#include <random>

#include "core/scallop_hull/scallop_hull.h"

namespace scallop {
namespace {

constexpr double kRadius = 3;
constexpr int kLongest = 10000000;

enum class Kind { smooth, noisy, sawTooth };

Chain chainOf(Kind kind, int first, int count) {
  std::mt19937 random(first);
  std::uniform_real_distribution<double> noise(-0.2, 0.2);
  Chain chain(count);
  for (int i = 0; i < count; ++i) {
    const double x = 0.05 * (first + i), wave = 4 * std::sin(x / 3) + 6 * std::sin(x / 17);
    chain[i] = {x, kind == Kind::smooth ? wave : kind == Kind::noisy ? wave + noise(random) : 0.08 * (i % 50)};
  }
  return chain;
}

Chain convexScan(const Chain& chain) {
  Chain hull;
  hull.reserve(chain.size());
  for (const Vec2 p : chain) {
    while (hull.size() > 1 && cross(hull.back() - hull[hull.size() - 2], p - hull.back()) >= 0) hull.pop_back();
    hull.push_back(p);
  }
  return hull;
}

// Every size works through as many vertices. One short chain, repeated, would be learnt by the branch predictor.
void scallopHull(benchmark::State& state, Kind kind, bool withOffset) {
  const auto count = static_cast<int>(state.range(0));
  std::vector<Chain> chains;
  for (int first = 0; first < kLongest; first += count) chains.push_back(chainOf(kind, first, count));
  const std::clock_t start = std::clock();
  while (state.KeepRunningBatch(kLongest)) {
    for (const Chain& chain : chains) {
      const ScallopHull hull(chain, kRadius);
      benchmark::DoNotOptimize(hull);
      if (withOffset) benchmark::DoNotOptimize(hull.offset());
    }
  }
  const std::clock_t middle = std::clock();
  for (const Chain& chain : chains) benchmark::DoNotOptimize(convexScan(chain));
  const double rounds = static_cast<double>(state.iterations()) / kLongest;
  state.counters["ratio_to_convex"] = static_cast<double>(middle - start) / rounds / (std::clock() - middle);
}

BENCHMARK_CAPTURE(scallopHull, smooth, Kind::smooth, false)->RangeMultiplier(10)->Range(10000, kLongest);
BENCHMARK_CAPTURE(scallopHull, noisy, Kind::noisy, false)->RangeMultiplier(10)->Range(10000, kLongest);
BENCHMARK_CAPTURE(scallopHull, sawTooth, Kind::sawTooth, false)->RangeMultiplier(10)->Range(10000, kLongest);
BENCHMARK_CAPTURE(scallopHull, smoothWithOffset, Kind::smooth, true)->Arg(10000)->Arg(kLongest);

}  // namespace
}  // namespace scallop
