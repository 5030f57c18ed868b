// bench_python FILE THICKNESS
// Times the C++ call that shells the solid of a binary BREP file, once the process has warmed up.
#include <scallop/shell.h>

#include <BinTools.hxx>

#include "bench/support/measure.h"
#include "occt_bridge/support/require.h"

namespace scallop::bench {
namespace {

void run(const Arguments& arguments) {
  TopoDS_Shape part;
  require(BinTools::Read(part, arguments.at(0).c_str()), "the file cannot be read");
  ShellOptions options;
  options.thickness = std::stod(arguments.at(1));
  const SolidResult first = shell(part, options);
  require(!first.failure, "the part is refused");
  report("volume", first.volume);
  report("seconds", bestSeconds(3, {[&] { shell(part, options); }}, Clock::wall).front());
}

}  // namespace
}  // namespace scallop::bench

int main(int argc, char** argv) { return scallop::bench::runProgram(argc, argv, scallop::bench::run); }
