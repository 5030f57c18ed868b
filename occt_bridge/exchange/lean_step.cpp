#include "occt_bridge/exchange/lean_step.h"

#include <StepGeom_HArray1OfPcurveOrSurface.hxx>
#include <StepGeom_Pcurve.hxx>
#include <StepGeom_Plane.hxx>
#include <StepGeom_SurfaceCurve.hxx>
#include <StepRepr_DefinitionalRepresentation.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepShape_EdgeCurve.hxx>
#include <Transfer_FinderProcess.hxx>
#include <Transfer_SimpleBinderOfTransient.hxx>

#include <vector>

#include "core/geometry/indices.h"

namespace scallop::exchange {
namespace {

void trim(StepShape_EdgeCurve& edge, Handle(StepRepr_RepresentationContext) & context) {
  const auto curve = Handle(StepGeom_SurfaceCurve)::DownCast(edge.EdgeGeometry());
  if (curve.IsNull()) return;
  std::vector<StepGeom_PcurveOrSurface> kept;
  for (const StepGeom_PcurveOrSurface& side : curve->AssociatedGeometry()->Array1()) {
    const Handle(StepGeom_Pcurve) pcurve = side.Pcurve();
    if (pcurve.IsNull() || pcurve->BasisSurface()->IsKind(STANDARD_TYPE(StepGeom_Plane))) continue;
    if (context.IsNull()) context = pcurve->ReferenceToCurve()->ContextOfItems();
    pcurve->ReferenceToCurve()->SetContextOfItems(context);
    kept.push_back(side);
  }
  if (kept.empty()) return edge.SetEdgeGeometry(curve->Curve3d());
  const Handle(StepGeom_HArray1OfPcurveOrSurface) sides = new StepGeom_HArray1OfPcurveOrSurface(1, countOf(kept));
  std::copy(kept.begin(), kept.end(), sides->ChangeArray1().begin());
  curve->SetAssociatedGeometry(sides);
}

}  // namespace

void LeanStep::MergeTransferInfo(const Handle(Transfer_FinderProcess) & process,
                                 const Handle(Standard_Transient) & info) const {
  XSAlgo_AlgoContainer::MergeTransferInfo(process, info);
  Handle(StepRepr_RepresentationContext) context;
  while (seen_ < process->NbMapped()) {
    Handle(Standard_Transient) edge;
    if (Transfer_SimpleBinderOfTransient::GetTypedResult(process->MapItem(++seen_), STANDARD_TYPE(StepShape_EdgeCurve),
                                                         edge))
      trim(*Handle(StepShape_EdgeCurve)::DownCast(edge), context);
  }
}

}  // namespace scallop::exchange
