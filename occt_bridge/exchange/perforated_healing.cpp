#include "occt_bridge/exchange/perforated_healing.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Solid.hxx>
#include <ShapeFix_Wire.hxx>
#include <TopExp_Explorer.hxx>

#include "occt_bridge/shelling/validity.h"

namespace scallop::exchange {
namespace {

constexpr int kManyWires = 200;

bool isPerforated(const TopoDS_Shape& shape) {
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
    if (face.Current().NbChildren() > kManyWires) return true;
  return false;
}

}  // namespace

TopoDS_Shape PerforatedHealing::ProcessShape(const TopoDS_Shape& shape, Standard_Real precision,
                                             Standard_Real maxTolerance, Standard_CString resources,
                                             Standard_CString sequence, Handle(Standard_Transient) & info,
                                             const Message_ProgressRange& progress,
                                             Standard_Boolean nonManifold) const {
  if (isPerforated(shape)) {
    ShapeFix_Shape healing(BRepBuilderAPI_Copy(shape, false).Shape());
    healing.SetPrecision(precision);
    healing.SetMaxTolerance(maxTolerance);
    healing.FixSolidTool()->CreateOpenSolidMode() = false;
    healing.FixWireTool()->FixNonAdjacentIntersectingEdgesMode() = 0;
    healing.Perform();
    if (flawsOf(healing.Shape()).empty()) return healing.Shape();
  }
  return XSAlgo_AlgoContainer::ProcessShape(shape, precision, maxTolerance, resources, sequence, info, progress,
                                            nonManifold);
}

}  // namespace scallop::exchange
