#include "occt_bridge/exchange/writing/lean_step.h"

#include <Interface_EntityIterator.hxx>
#include <Interface_GeneralLib.hxx>
#include <StepGeom_Circle.hxx>
#include <StepGeom_ConicalSurface.hxx>
#include <StepGeom_CylindricalSurface.hxx>
#include <StepGeom_HArray1OfPcurveOrSurface.hxx>
#include <StepGeom_Line.hxx>
#include <StepGeom_Pcurve.hxx>
#include <StepGeom_Plane.hxx>
#include <StepGeom_SeamCurve.hxx>
#include <StepGeom_SurfaceCurve.hxx>
#include <StepGeom_ToroidalSurface.hxx>
#include <StepRepr_DefinitionalRepresentation.hxx>
#include <StepRepr_RepresentationContext.hxx>
#include <StepShape_EdgeCurve.hxx>

#include <vector>

#include "core/support/indices.h"
#include "occt_bridge/exchange/writing/shared_geometry.h"

namespace scallop::exchange {
namespace {

bool isImplied(const StepGeom_SurfaceCurve& curve, const StepGeom_Surface& surface) {
  if (surface.IsKind(STANDARD_TYPE(StepGeom_Plane))) return true;
  const Handle(StepGeom_Curve) inSpace = curve.Curve3d();
  return inSpace &&
         (inSpace->IsKind(STANDARD_TYPE(StepGeom_Line)) || inSpace->IsKind(STANDARD_TYPE(StepGeom_Circle))) &&
         (surface.IsKind(STANDARD_TYPE(StepGeom_CylindricalSurface)) ||
          surface.IsKind(STANDARD_TYPE(StepGeom_ConicalSurface)) ||
          surface.IsKind(STANDARD_TYPE(StepGeom_ToroidalSurface)));
}

Handle(StepGeom_Curve) trimmed(const Handle(StepGeom_Curve) & whole, Handle(StepRepr_RepresentationContext) & context) {
  const auto curve = Handle(StepGeom_SurfaceCurve)::DownCast(whole);
  if (curve.IsNull()) return whole;
  // A reader needs both entries of a seam, though one is on a plane where a hole touches that.
  const bool isSeam = curve->IsKind(STANDARD_TYPE(StepGeom_SeamCurve));
  std::vector<StepGeom_PcurveOrSurface> kept;
  for (const StepGeom_PcurveOrSurface& side : curve->AssociatedGeometry()->Array1()) {
    const Handle(StepGeom_Pcurve) pcurve = side.Pcurve();
    if (pcurve.IsNull() || (!isSeam && isImplied(*curve, *pcurve->BasisSurface()))) continue;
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

}  // namespace

void makeLean(StepData_StepModel& model, const Interface_Graph& graph) {
  std::vector<Handle(Standard_Transient)> roots;
  Handle(StepRepr_RepresentationContext) context;
  SharedGeometry shared;
  for (int number = 1; number <= model.NbEntities(); ++number) {
    const Handle(Standard_Transient)& entity = model.Value(number);
    if (graph.SharingTable()->Value(number).IsEmpty()) roots.push_back(entity);
    shared.useIn(entity);
    if (const auto edge = Handle(StepShape_EdgeCurve)::DownCast(entity))
      edge->SetEdgeGeometry(trimmed(edge->EdgeGeometry(), context));
  }
  const Interface_GeneralLib library(model.Protocol());
  model.ClearEntities();
  for (const Handle(Standard_Transient) & root : roots) model.AddWithRefs(root, library);
}

}  // namespace scallop::exchange
