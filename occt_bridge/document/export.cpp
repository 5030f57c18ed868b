#include "occt_bridge/document/export.h"

#include <STEPCAFControl_Writer.hxx>
#include <StepData_StepModel.hxx>
#include <XSAlgo.hxx>

#include <array>

#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/lean_step.h"
#include "occt_bridge/exchange/step_printer.h"
#include "occt_bridge/query/measures.h"

namespace scallop::document {
namespace {

// In mm. With more, a reader could merge real features, so a looser shape states its mean tolerance.
constexpr double kGreatestUncertainty = 0.01;

}  // namespace

const char* unitNameOf(const Document& document) {
  constexpr std::array<std::pair<double, const char*>, 7> kUnits = {
      {{1e-3, "UM"}, {0.0254, "MIL"}, {10, "CM"}, {25.4, "INCH"}, {304.8, "FT"}, {1e3, "M"}, {1e6, "KM"}}};
  for (const auto& [millimetres, name] : kUnits) {
    if (std::abs(fileUnit(document) / millimetres - 1) < 1e-6) return name;
  }
  return "MM";
}

bool exportStep(const Document& document, std::ostream& stream) {
  exchange::ExchangeScope scope;
  scope.set("write.step.unit", unitNameOf(document));
  scope.set("write.stepcaf.subshapes.name", "On");
  // Otherwise each instance becomes a nameless copy of its part.
  scope.set("write.step.assembly", "Auto");
  // A reader discards the curves on faces that miss by more than the stated uncertainty, and may make worse ones.
  if (query::greatestTolerance(shapeOf(document)) <= kGreatestUncertainty) scope.set("write.precision.mode", "Max");
  const Handle(exchange::LeanStep) lean = new exchange::LeanStep;
  XSAlgo::SetAlgoContainer(lean);
  STEPCAFControl_Writer translator;
  if (!translator.Transfer(document)) return false;
  const Handle(StepData_StepModel) model = translator.ChangeWriter().Model();
  lean->complete(*model);
  exchange::printStep(model, stream);
  return true;
}

}  // namespace scallop::document
