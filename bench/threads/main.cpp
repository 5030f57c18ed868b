// bench_threads raster|contour PART
#include <scallop/contour.h>
#include <scallop/gcode.h>
#include <scallop/raster.h>
#include <tbb/task_arena.h>

#include <future>

#include "bench/support/measure.h"
#include "bench/support/samples.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::bench {
namespace {

constexpr double kDiameter = 6, kScallop = 0.02;
constexpr int kRounds = 4;

ToolPath finish(const std::string& operation, const TopoDS_Shape& shape) {
  MachiningOptions machining;
  machining.tool = {ToolShape::ball, kDiameter};
  MachiningResult result = operation == "raster" ? raster(shape, {machining, kScallop, 0, 0, {}})
                                                 : contour(shape, {machining, kScallop, 0, {}, {}});
  if (result.failure) throw FailureError(*result.failure);
  return std::move(result.path);
}

void run(const Arguments& arguments) {
  const TopoDS_Shape shape = sampleShape(arguments.at(1)), twin = sampleShape(arguments[1]);
  ToolPath alone, shared;
  const auto onOne = [&] { onThreads(1, [&] { alone = finish(arguments[0], shape); }); };
  const auto onTwo = [&] { onThreads(2, [&] { shared = finish(arguments[0], shape); }); };

  // What this machine's second core gives to any work: it may share its caches and arithmetic with the first.
  const auto twoAtOnce = [&] {
    const auto finishAlone = [&](const TopoDS_Shape& own) {
      tbb::task_arena(1).execute([&] { finish(arguments[0], own); });
    };
    std::future<void> other = std::async(std::launch::async, finishAlone, twin);
    finishAlone(shape);
    other.get();
  };

  const std::vector<double> seconds = bestSeconds(kRounds, {onTwo, onOne, twoAtOnce}, Clock::wall);
  report("pair_seconds", seconds[2]);
  report("one_seconds", seconds[1]);
  report("two_seconds", seconds[0]);
  report("same", gcodeOf(alone).program == gcodeOf(shared).program ? 1 : 0);
}

}  // namespace
}  // namespace scallop::bench

int main(int argc, char** argv) { return scallop::bench::runProgram(argc, argv, scallop::bench::run); }
