#include "occt_bridge/exchange/reading/step_facts.h"

#include <STEPConstruct_UnitContext.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepGeom_ToroidalSurface.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <TDF_LabelMap.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <map>

#include "occt_bridge/document/reshape.h"
#include "occt_bridge/exchange/reading/step_entities.h"
#include "occt_bridge/query/measures.h"
#include "occt_bridge/support/occt_versions.h"

namespace scallop::exchange {
namespace {

Handle(StepRepr_GlobalUnitAssignedContext) unitsOf(const Handle(StepRepr_RepresentationContext) & context) {
  using WithUncertainty = StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx;
  using Plain = StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext;
  if (const auto full = Handle(WithUncertainty)::DownCast(context)) return full->GlobalUnitAssignedContext();
  if (const auto plain = Handle(Plain)::DownCast(context)) return plain->GlobalUnitAssignedContext();
  return Handle(StepRepr_GlobalUnitAssignedContext)::DownCast(context);
}

}  // namespace

double unitOf(const STEPControl_Reader& reader) {
  std::map<double, int> uses;
  double commonest = 1;
  forEach<StepShape_ShapeRepresentation>(reader, [&](const auto& representation) {
    const Handle(StepRepr_GlobalUnitAssignedContext) units = unitsOf(representation->ContextOfItems());
    if (units.IsNull()) return;
    STEPConstruct_UnitContext context;
    occt::computeFactors(context, units);
    if (context.LengthDone() && ++uses[context.LengthFactor()] > uses[commonest]) commonest = context.LengthFactor();
  });
  return commonest;
}

void nameBodies(const STEPControl_Reader& reader, const document::Document& document) {
  std::map<const TopoDS_TShape*, std::string> names;
  forEach<StepShape_ManifoldSolidBrep>(reader, [&](const auto& body) {
    const TopoDS_Shape shape = TransferBRep::ShapeResult(reader.WS()->TransferReader()->TransientProcess(), body);
    if (shape.IsNull() || body->Name().IsNull()) return;
    const std::string name = body->Name()->ToCString();
    if (name.find_first_not_of(' ') != std::string::npos && name != "NONE") names[shape.TShape().get()] = name;
  });
  TDF_LabelMap done;
  for (const document::Occurrence& occurrence : document::occurrencesOf(document)) {
    const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(occurrence.part);
    if (!done.Add(occurrence.part) || query::count(shape, TopAbs_SOLID) < 2) continue;
    for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
      const auto name = names.find(solid.Current().TShape().get());
      if (name != names.end()) document::setName(document::labelOf(occurrence.part, solid.Current()), name->second);
    }
  }
}

void noteSenses(const STEPControl_Reader& reader, StatedSenses& senses) {
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  if (process.IsNull()) return;
  forEach<StepShape_FaceSurface>(reader, [&](const auto& face) {
    // Some exporters state the inner sheet of a torus by a negative radius, which turns its normal.
    const auto torus = Handle(StepGeom_ToroidalSurface)::DownCast(face->FaceGeometry());
    const bool isTurned = !torus.IsNull() && torus->MajorRadius() < 0;
    senses.add(TransferBRep::ShapeResult(process, face), face->SameSense() != isTurned);
  });
}

}  // namespace scallop::exchange
