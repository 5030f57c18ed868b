#include "occt_bridge/exchange/perforated_healing.h"

#include <BRepBuilderAPI_Copy.hxx>
#include <ShapeBuild_ReShape.hxx>
#include <ShapeExtend_MsgRegistrator.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Solid.hxx>
#include <ShapeFix_Wire.hxx>
#include <ShapeProcess_ShapeContext.hxx>
#include <TopExp_Explorer.hxx>

#include "occt_bridge/exchange/parallel_healing.h"
#include "occt_bridge/query/validity.h"

namespace scallop::exchange {
namespace {

constexpr int kManyWires = 200;

bool isPerforated(const TopoDS_Shape& shape) {
  for (TopExp_Explorer face(shape, TopAbs_FACE); face.More(); face.Next())
    if (face.Current().NbChildren() > kManyWires) return true;
  return false;
}

// The reader finds the faces that colours and names belong to through this.
Handle(ShapeProcess_ShapeContext)
    historyOf(const TopoDS_Shape& shape, const BRepBuilderAPI_Copy& copy, ShapeFix_Shape& healing) {
  TopTools_DataMapOfShapeShape images;
  for (const TopAbs_ShapeEnum type : {TopAbs_SOLID, TopAbs_SHELL, TopAbs_FACE, TopAbs_EDGE}) {
    for (TopExp_Explorer old(shape, type); old.More(); old.Next()) {
      const TopoDS_Shape forward = old.Current().Oriented(TopAbs_FORWARD);
      if (images.IsBound(forward)) continue;
      const TopoDS_Shape image = healing.Context()->Apply(copy.ModifiedShape(forward).Oriented(TopAbs_FORWARD), type);
      if (!image.IsNull()) images.Bind(forward, image);
    }
  }
  Handle(ShapeProcess_ShapeContext) history = new ShapeProcess_ShapeContext(shape, "");
  history->SetDetalisation(TopAbs_EDGE);
  history->RecordModification(images);
  history->SetResult(healing.Shape());
  return history;
}

}  // namespace

TopoDS_Shape PerforatedHealing::ProcessShape(const TopoDS_Shape& shape, Standard_Real precision,
                                             Standard_Real maxTolerance, Standard_CString resources,
                                             Standard_CString sequence, Handle(Standard_Transient) & info,
                                             const Message_ProgressRange& progress,
                                             Standard_Boolean nonManifold) const {
  if (isPerforated(shape)) {
    BRepBuilderAPI_Copy copy(shape, false);
    const Handle(ShapeFix_Shape) tool = ParallelHealing().FixShape();
    ShapeFix_Shape& healing = *tool;
    healing.Init(copy.Shape());
    healing.SetPrecision(precision);
    healing.SetMaxTolerance(maxTolerance);
    healing.FixSolidTool()->CreateOpenSolidMode() = false;
    healing.FixWireTool()->FixNonAdjacentIntersectingEdgesMode() = 0;
    healing.Perform();
    if (flawsOf(healing.Shape()).empty()) {
      info = historyOf(shape, copy, healing);
      return healing.Shape();
    }
  }
  return XSAlgo_AlgoContainer::ProcessShape(shape, precision, maxTolerance, resources, sequence, info, progress,
                                            nonManifold);
}

}  // namespace scallop::exchange
