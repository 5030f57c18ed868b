// bench_growth COLUMNS ROWS BREP_OUT
// Writes a tiled plate.
#include <BRepTools.hxx>

#include "bench/support/measure.h"
#include "bench/support/plate.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/require.h"

namespace scallop::bench {
namespace {

void run(const Arguments& arguments) {
  const int columns = std::stoi(arguments.at(0)), rows = std::stoi(arguments.at(1));
  const TopoDS_Shape plate = tiledPlate(columns, rows);
  require(BRepTools::Write(plate, arguments.at(2).c_str()), "cannot write " + arguments[2]);
  report("faces", query::count(plate, TopAbs_FACE));
}

}  // namespace
}  // namespace scallop::bench

int main(int argc, char** argv) { return scallop::bench::runProgram(argc, argv, scallop::bench::run); }
