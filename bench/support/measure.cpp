#include "bench/support/measure.h"

#include <fmt/core.h>
#include <tbb/global_control.h>

#include <chrono>
#include <ctime>
#include <fstream>
#include <limits>

#include "occt_bridge/support/failure_error.h"

namespace scallop::bench {
namespace {

double now(Clock clock) {
  if (clock == Clock::processor) return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

}  // namespace

std::vector<double> bestSeconds(int rounds, const std::vector<std::function<void()>>& works, Clock clock) {
  std::vector<double> best(works.size(), std::numeric_limits<double>::infinity());
  for (int round = 0; round < rounds; ++round) {
    for (size_t i = 0; i < works.size(); ++i) {
      const double start = now(clock);
      works[i]();
      best[i] = std::min(best[i], now(clock) - start);
    }
  }
  return best;
}

void onThreads(int count, const std::function<void()>& work) {
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, count);
  work();
}

void report(const std::string& name, double value) { fmt::print("{} {}\n", name, value); }

void writeNumbers(const std::string& path, const std::vector<double>& numbers) {
  std::ofstream file;
  file.exceptions(std::ios::failbit | std::ios::badbit);
  file.open(path, std::ios::binary);
  file.write(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(double));
  file.close();
}

int runProgram(int argc, char** argv, const std::function<void(const Arguments&)>& run) {
  const std::optional<Failure> failure =
      failureOf([&] { run(Arguments(argv + 1, argv + argc)); }, FailureCode::geometryFailed, "the benchmark failed");
  if (failure) fmt::print(stderr, "{}\n", failure->message);
  return failure ? 1 : 0;
}

}  // namespace scallop::bench
