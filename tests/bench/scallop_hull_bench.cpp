// The cost of a vertex, from 10^4 to 10^7 of them. `spread` is the greatest cost over the least. `ratio_to_convex`
// compares the longest chain's with a monotone convex hull scan of it.
#include <benchmark/benchmark.h>

#include <ctime>
#include <map>
#include <random>

#include "core/scallop_hull/scallop_hull.h"

namespace scallop {
namespace {

constexpr double kRadius = 3;
constexpr int kShortest = 10000, kLongest = 10000000;
constexpr int kRounds = 5;

enum class Kind : std::uint8_t { smooth, noisy, sawTooth };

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

template <class Work>
double nanosecondsPerVertex(const std::vector<Chain>& chains, const Work& work) {
  const std::clock_t start = std::clock();
  for (const Chain& chain : chains) work(chain);
  return 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC / kLongest;
}

// Every size works through as many vertices: one short chain, repeated, would be learnt by the branch predictor. The
// sizes take turns and each keeps its best time, so that other work on the machine favours none.
void scallopHull(benchmark::State& state, Kind kind, bool withOffset) {
  std::map<int, std::vector<Chain>> chainsBySize;
  for (int count = kShortest; count <= kLongest; count *= 10)
    for (int first = 0; first < kLongest; first += count) chainsBySize[count].push_back(chainOf(kind, first, count));
  const auto slide = [&](const Chain& chain) {
    const ScallopHull hull(chain, kRadius);
    benchmark::DoNotOptimize(hull);
    if (withOffset) hull.traceOffset([](const OffsetPiece& piece) { benchmark::DoNotOptimize(piece); });
  };
  const auto scan = [](const Chain& chain) { benchmark::DoNotOptimize(convexScan(chain)); };

  std::map<int, double> costs;
  double convex = kInfinity;
  while (state.KeepRunning()) {
    for (const auto& [count, chains] : chainsBySize) {
      double& best = costs.try_emplace(count, kInfinity).first->second;
      best = std::min(best, nanosecondsPerVertex(chains, slide));
    }
    convex = std::min(convex, nanosecondsPerVertex(chainsBySize[kLongest], scan));
  }
  double least = kInfinity, greatest = 0;
  for (const auto& [count, cost] : costs) {
    state.counters["ns_at_1e" + std::to_string(std::lround(std::log10(count)))] = cost;
    least = std::min(least, cost);
    greatest = std::max(greatest, cost);
  }
  state.counters["spread"] = greatest / least;
  state.counters["ratio_to_convex"] = costs[kLongest] / convex;
}

BENCHMARK_CAPTURE(scallopHull, smooth, Kind::smooth, false)->Iterations(kRounds);
BENCHMARK_CAPTURE(scallopHull, noisy, Kind::noisy, false)->Iterations(kRounds);
BENCHMARK_CAPTURE(scallopHull, sawTooth, Kind::sawTooth, false)->Iterations(kRounds);
BENCHMARK_CAPTURE(scallopHull, smoothWithOffset, Kind::smooth, true)->Iterations(kRounds);

}  // namespace
}  // namespace scallop
