#include "occt_bridge/exchange/lean_step.h"

#include <Interface_GeneralLib.hxx>
#include <StepGeom_HArray1OfPcurveOrSurface.hxx>
#include <StepGeom_Pcurve.hxx>
#include <StepGeom_Plane.hxx>
#include <StepGeom_SurfaceCurve.hxx>
#include <StepRepr_DefinitionalRepresentation.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <Transfer_FinderProcess.hxx>
#include <Transfer_SimpleBinderOfTransient.hxx>

#include "core/support/indices.h"

namespace scallop::exchange {
namespace {

Handle(StepGeom_Curve) trimmed(const Handle(StepGeom_Curve) & whole, Handle(StepRepr_RepresentationContext) & context) {
  const auto curve = Handle(StepGeom_SurfaceCurve)::DownCast(whole);
  if (curve.IsNull()) return whole;
  std::vector<StepGeom_PcurveOrSurface> kept;
  for (const StepGeom_PcurveOrSurface& side : curve->AssociatedGeometry()->Array1()) {
    const Handle(StepGeom_Pcurve) pcurve = side.Pcurve();
    if (pcurve.IsNull() || pcurve->BasisSurface()->IsKind(STANDARD_TYPE(StepGeom_Plane))) continue;
    if (context.IsNull()) context = pcurve->ReferenceToCurve()->ContextOfItems();
    pcurve->ReferenceToCurve()->SetContextOfItems(context);
    kept.push_back(side);
  }
  if (kept.empty()) return curve->Curve3d();
  const Handle(StepGeom_HArray1OfPcurveOrSurface) sides = new StepGeom_HArray1OfPcurveOrSurface(1, countOf(kept));
  std::copy(kept.begin(), kept.end(), sides->ChangeArray1().begin());
  curve->SetAssociatedGeometry(sides);
  return whole;
}

template <class Entity>
Handle(Entity) resultIn(const Handle(Transfer_Binder) & binder) {
  Handle(Standard_Transient) result;
  Transfer_SimpleBinderOfTransient::GetTypedResult(binder, STANDARD_TYPE(Entity), result);
  return Handle(Entity)::DownCast(result);
}

}  // namespace

void LeanStep::MergeTransferInfo(const Handle(Transfer_FinderProcess) & process,
                                 const Handle(Standard_Transient) & info) const {
  XSAlgo_AlgoContainer::MergeTransferInfo(process, info);
  Handle(StepRepr_RepresentationContext) context;
  while (seen_ < process->NbMapped()) {
    const Handle(Transfer_Binder) binder = process->MapItem(++seen_);
    if (const auto edge = resultIn<StepShape_EdgeCurve>(binder); edge && edge->EdgeGeometry()) {
      curves_.emplace_back(edge, trimmed(edge->EdgeGeometry(), context));
      edge->SetEdgeGeometry({});
    } else if (const auto face = resultIn<StepShape_FaceSurface>(binder); face && face->FaceGeometry()) {
      surfaces_.emplace_back(face, face->FaceGeometry());
      face->SetFaceGeometry({});
    }
  }
}

void LeanStep::complete(StepData_StepModel& model) const {
  const Interface_GeneralLib library(model.Protocol());
  for (const auto& [face, surface] : surfaces_) {
    face->SetFaceGeometry(surface);
    if (model.Contains(face)) model.AddWithRefs(surface, library);
  }
  for (const auto& [edge, curve] : curves_) {
    edge->SetEdgeGeometry(curve);
    if (model.Contains(edge)) model.AddWithRefs(curve, library);
  }
}

}  // namespace scallop::exchange
