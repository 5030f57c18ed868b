// bench_gauss PART
#include <scallop/gauss.h>

#include "bench/support/measure.h"
#include "occt_bridge/exchange/reading/read_part.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::bench {
namespace {

constexpr int kRounds = 2;

void run(const Arguments& arguments) {
  TopoDS_Shape shape;
  GaussResult result;
  const auto read = [&] { shape = exchange::readPart(arguments.at(0)).shape; };
  const std::vector<double> seconds = bestSeconds(kRounds, {read, [&] { result = gaussMap(shape); }}, Clock::wall);
  if (result.failure) throw FailureError(*result.failure);
  report("faces", query::count(shape, TopAbs_FACE));
  report("read_seconds", seconds[0]);
  report("seconds", seconds[1]);
}

}  // namespace
}  // namespace scallop::bench

int main(int argc, char** argv) { return scallop::bench::runProgram(argc, argv, scallop::bench::run); }
