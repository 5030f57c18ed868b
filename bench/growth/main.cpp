// bench_growth COLUMNS ROWS BREP_OUT
// Writes a plate of square tiles, each with a dome, a pocket with an island, and a countersunk hole.
#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepTools.hxx>

#include "bench/support/measure.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/require.h"

namespace scallop::bench {
namespace {

constexpr double kTile = 40, kHeight = 10;

template <class Boolean>
TopoDS_Shape combined(const TopoDS_Shape& shape, const TopTools_ListOfShape& tools) {
  TopTools_ListOfShape shapes;
  shapes.Append(shape);
  Boolean boolean;
  boolean.SetArguments(shapes);
  boolean.SetTools(tools);
  boolean.Build();
  return boolean.Shape();
}

void run(const Arguments& arguments) {
  const int columns = std::stoi(arguments.at(0)), rows = std::stoi(arguments.at(1));
  TopTools_ListOfShape hollows, bosses;
  for (int tile = 0; tile < columns * rows; ++tile) {
    const int column = tile % columns, row = tile / columns;
    const auto at = [&](double x, double y, double z) { return gp_Pnt(column * kTile + x, row * kTile + y, z); };
    hollows.Append(BRepPrimAPI_MakeBox(at(3, 2, 4), 34, 19, kHeight).Shape());
    hollows.Append(BRepPrimAPI_MakeCone({at(29, 30, -1), gp::DZ()}, 3, 8, kHeight + 2).Shape());
    bosses.Append(BRepPrimAPI_MakeCylinder({at(20, 11.5, 3), gp::DZ()}, 2.5, 5).Shape());
    bosses.Append(BRepPrimAPI_MakeSphere(at(11, 30, 8), 7).Shape());
  }
  const TopoDS_Shape blank = BRepPrimAPI_MakeBox(columns * kTile, rows * kTile, kHeight).Shape();
  const TopoDS_Shape plate = combined<BRepAlgoAPI_Fuse>(combined<BRepAlgoAPI_Cut>(blank, hollows), bosses);
  require(BRepTools::Write(plate, arguments.at(2).c_str()), "cannot write " + arguments[2]);
  report("faces", query::count(plate, TopAbs_FACE));
}

}  // namespace
}  // namespace scallop::bench

int main(int argc, char** argv) { return scallop::bench::runProgram(argc, argv, scallop::bench::run); }
