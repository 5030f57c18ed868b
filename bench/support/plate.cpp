#include "bench/support/plate.h"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <TopTools_ListOfShape.hxx>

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

}  // namespace

TopoDS_Shape tiledPlate(int columns, int rows) {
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
  return combined<BRepAlgoAPI_Fuse>(combined<BRepAlgoAPI_Cut>(blank, hollows), bosses);
}

}  // namespace scallop::bench
