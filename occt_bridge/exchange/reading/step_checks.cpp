#include "occt_bridge/exchange/reading/step_checks.h"

#include <fmt/core.h>

#include <IFSelect_WorkLibrary.hxx>
#include <Interface_Check.hxx>
#include <Interface_Graph.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepData_StepModel.hxx>
#include <StepGeom_CompositeCurveSegment.hxx>
#include <StepGeom_Curve.hxx>
#include <StepGeom_Direction.hxx>
#include <StepGeom_Placement.hxx>
#include <StepGeom_Point.hxx>
#include <StepGeom_Surface.hxx>
#include <StepGeom_Vector.hxx>
#include <StepRepr_MappedItem.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepRepr_RepresentationMap.hxx>
#include <StepShape_Face.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <StepShape_OrientedClosedShell.hxx>
#include <StepShape_OrientedEdge.hxx>
#include <StepShape_OrientedFace.hxx>
#include <StepShape_OrientedOpenShell.hxx>
#include <StepShape_ShapeRepresentation.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_Binder.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>
#include <array>
#include <sstream>

#include "occt_bridge/exchange/reading/nesting.h"
#include "occt_bridge/exchange/reading/readers.h"
#include "occt_bridge/support/occt_versions.h"

namespace scallop::exchange {
namespace {

using Entity = Handle(Standard_Transient);

template <class... Kinds>
bool isOneOf(const Entity& entity) {
  return !entity.IsNull() && (entity->IsKind(STANDARD_TYPE(Kinds)) || ...);
}

constexpr auto kIsTopology = isOneOf<StepShape_TopologicalRepresentationItem, StepShape_ManifoldSolidBrep>;
constexpr auto kIsGeometry =
    isOneOf<StepGeom_Curve, StepGeom_Surface, StepGeom_Point, StepGeom_Direction, StepGeom_Vector, StepGeom_Placement>;
constexpr auto kCanHoldItsLike =
    isOneOf<StepGeom_Curve, StepGeom_Surface, StepGeom_CompositeCurveSegment, StepShape_OrientedFace,
            StepShape_OrientedClosedShell, StepShape_OrientedOpenShell>;
// The second way to nest, beside products: a shape holds an item, whose map holds a shape.
constexpr auto kIsMapping = isOneOf<StepShape_ShapeRepresentation, StepRepr_MappedItem, StepRepr_RepresentationMap>;

// Exporters often leave out or misspell the fields that only describe, which OCCT counts as a failure too.
bool isHarmless(std::string_view failure) {
  constexpr std::array kFields = {"name)",          "_form",      "knot_spec", "closed",
                                  "self_intersect", "master_rep", "numeration"};
  return std::any_of(kFields.begin(), kFields.end(),
                     [&](const char* field) { return failure.find(field) != std::string_view::npos; });
}

// Empty if there is none.
std::string damageTo(const Handle(StepData_StepModel) & model, int number) {
  if (!model->IsErrorEntity(number)) return {};
  const Handle(Interface_Check)& check = model->Check(number, /*syntactic=*/true);
  for (int failure = 1; failure <= check->NbFails(); ++failure) {
    if (isHarmless(check->CFail(failure))) continue;
    return fmt::format("#{}: {}", model->IdentLabel(model->Value(number)), check->CFail(failure));
  }
  return {};
}

// A translator that meets a damaged curve or surface can crash, or make a valid solid of another shape. Damage to what
// no face or edge uses, such as an annotation, does no harm.
void requireSoundGeometry(const Handle(StepData_StepModel) & model, const Interface_Graph& graph, Part& part) {
  std::vector<bool> seen(model->NbEntities() + 1);
  for (int number = 1; number <= model->NbEntities(); ++number) {
    const std::string damage = damageTo(model, number);
    if (damage.empty()) continue;
    for (std::vector<int> holders{number}; !holders.empty();) {
      const int holder = holders.back();
      holders.pop_back();
      if (seen[holder]) continue;
      seen[holder] = true;
      if (kIsTopology(model->Value(holder))) refuseDamaged(FileFormat::step, damage);
      for (const int next : graph.SharingTable()->Value(holder)) holders.push_back(next);
    }
    if (kIsGeometry(model->Value(number))) warnOfDamage(damage, part);
  }
}

void checkEntities(const Handle(StepData_StepModel) & model, Part& part) {
  if (model->GlobalCheck()->HasFailed()) warnOfDamage(model->GlobalCheck()->CFail(1), part);
  Links products;
  int faces = 0;
  for (int number = 1; number <= model->NbEntities(); ++number) {
    const Entity& entity = model->Value(number);
    faces += isOneOf<StepShape_Face>(entity) ? 1 : 0;
    if (const auto usage = Handle(StepRepr_NextAssemblyUsageOccurrence)::DownCast(entity)) {
      const int holder = model->Number(usage->RelatingProductDefinition());
      const int held = model->Number(usage->RelatedProductDefinition());
      if (holder > 0 && held > 0) products.emplace_back(holder, held);
    }
    // The standard forbids it, and the session's own check would follow a circle of them for ever.
    if (const auto edge = Handle(StepShape_OrientedEdge)::DownCast(entity);
        edge && !Handle(StepShape_OrientedEdge)::DownCast(edge->EdgeElement()).IsNull()) {
      refuseDamaged(FileFormat::step, fmt::format("#{} has no edge", model->IdentLabel(entity)));
    }
    if (const std::string damage = damageTo(model, number); !damage.empty() && kIsTopology(entity)) {
      refuseDamaged(FileFormat::step, damage);
    }
  }
  requireFewFaces(faces);
  requireModestAssembly(std::move(products));
}

Handle(StepData_StepModel) modelOf(const std::string& text, const XSControl_WorkSession& session) {
  // Older versions of OCCT replace this model, and newer ones fill it.
  const Handle(StepData_StepModel) empty = new StepData_StepModel;
  occt::takeSettings(*empty);
  Handle(Interface_InterfaceModel) parsed = empty.get();
  std::istringstream stream(text);
  if (session.WorkLibrary()->ReadStream("part.step", stream, parsed, session.Protocol()) != 0)
    refuseDamaged(FileFormat::step);
  return Handle(StepData_StepModel)::DownCast(parsed);
}

}  // namespace

void loadStep(const std::string& text, STEPControl_Reader& reader, Part& part) {
  const Handle(XSControl_WorkSession) session = reader.WS();
  const Handle(StepData_StepModel) model = modelOf(text, *session);
  checkEntities(model, part);
  session->SetModel(model);
  constexpr int kBeginTransfer = 4;
  session->InitTransferReader(kBeginTransfer);
  requireSoundGeometry(reader.StepModel(), session->Graph(), part);
  requireModestAssembly(linksAmong(reader.WS()->Graph(), kIsMapping), /*linksPerLevel=*/3);
  requireNoCircle(linksAmong(reader.WS()->Graph(), kCanHoldItsLike));
}

void checkTranslatedStep(const STEPControl_Reader& reader, Part& part) {
  const Handle(Transfer_TransientProcess) process = reader.WS()->TransferReader()->TransientProcess();
  if (process.IsNull()) return;
  for (int index = 1; index <= process->NbMapped(); ++index) {
    const Entity& entity = process->Mapped(index);
    const bool isFace = isOneOf<StepShape_Face>(entity);
    if (!isFace && !isOneOf<StepShape_ManifoldSolidBrep>(entity)) continue;
    if (const TopoDS_Shape shape = TransferBRep::ShapeResult(process->MapItem(index)); !shape.IsNull()) {
      if (!isFace && TopExp_Explorer(shape, TopAbs_FACE, TopAbs_SOLID).More()) part.statesOpenSolid = true;
      continue;
    }
    warnOfDamage(
        fmt::format("the {} #{} cannot be built", isFace ? "face" : "solid", reader.StepModel()->IdentLabel(entity)),
        part);
  }
}

}  // namespace scallop::exchange
