#include "occt_bridge/document/import.h"

#include <STEPCAFControl_Reader.hxx>
#include <STEPConstruct_UnitContext.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx.hxx>
#include <StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext.hxx>
#include <StepRepr_GlobalUnitAssignedContext.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <TDF_LabelMap.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <XCAFDoc_ShapeTool.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <map>

#include "occt_bridge/document/reshape.h"
#include "occt_bridge/query/measures.h"

namespace scallop::document {
namespace {

template <class Entity, class Visit>
void forEach(const STEPControl_Reader& reader, Visit visit) {
  const Handle(StepData_StepModel) model = reader.StepModel();
  for (int index = 1; index <= model->NbEntities(); ++index) {
    if (const auto entity = Handle(Entity)::DownCast(model->Value(index))) visit(entity);
  }
}

Handle(StepRepr_GlobalUnitAssignedContext) unitsOf(const Handle(StepRepr_RepresentationContext) & context) {
  using WithUncertainty = StepGeom_GeomRepContextAndGlobUnitAssCtxAndGlobUncertaintyAssCtx;
  using Plain = StepGeom_GeometricRepresentationContextAndGlobalUnitAssignedContext;
  if (const auto full = Handle(WithUncertainty)::DownCast(context)) return full->GlobalUnitAssignedContext();
  if (const auto plain = Handle(Plain)::DownCast(context)) return plain->GlobalUnitAssignedContext();
  return Handle(StepRepr_GlobalUnitAssignedContext)::DownCast(context);
}

// Each part may have its own. This is the commonest.
double unitOf(const STEPControl_Reader& reader) {
  std::map<double, int> uses;
  double commonest = 1;
  forEach<StepShape_ShapeRepresentation>(reader, [&](const auto& representation) {
    const Handle(StepRepr_GlobalUnitAssignedContext) units = unitsOf(representation->ContextOfItems());
    if (units.IsNull()) return;
    STEPConstruct_UnitContext context;
    context.ComputeFactors(units);
    if (context.LengthDone() && ++uses[context.LengthFactor()] > uses[commonest]) commonest = context.LengthFactor();
  });
  return commonest;
}

// The bodies of a part that has several. OCCT's own setting for this would also label every face and edge.
void nameBodies(const STEPControl_Reader& reader, const Document& document) {
  std::map<const TopoDS_TShape*, std::string> names;
  forEach<StepShape_ManifoldSolidBrep>(reader, [&](const auto& body) {
    const TopoDS_Shape shape = TransferBRep::ShapeResult(reader.WS()->TransferReader()->TransientProcess(), body);
    if (shape.IsNull() || body->Name().IsNull()) return;
    const std::string name = body->Name()->ToCString();
    if (name.find_first_not_of(' ') != std::string::npos && name != "NONE") names[shape.TShape().get()] = name;
  });
  TDF_LabelMap done;
  for (const Occurrence& occurrence : occurrencesOf(document)) {
    const TopoDS_Shape shape = XCAFDoc_ShapeTool::GetShape(occurrence.part);
    if (!done.Add(occurrence.part) || query::count(shape, TopAbs_SOLID) < 2) continue;
    for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) {
      const auto name = names.find(solid.Current().TShape().get());
      if (name != names.end()) setName(labelOf(occurrence.part, solid.Current()), name->second);
    }
  }
}

}  // namespace

void leaveOutAnnotations(STEPCAFControl_Reader& reader) {
  reader.SetGDTMode(false);
  reader.SetViewMode(false);
  reader.SetPropsMode(false);
}

void completeStep(const STEPControl_Reader& reader, const Document& document) {
  setFileUnit(document, unitOf(reader));
  nameBodies(reader, document);
}

}  // namespace scallop::document
