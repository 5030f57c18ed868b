#include "occt_bridge/document/export.h"

#include <STEPCAFControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepData_WriterLib.hxx>
#include <XSAlgo.hxx>

#include <array>
#include <sstream>

#include "core/progress/progress.h"
#include "occt_bridge/exchange/exchange_scope.h"
#include "occt_bridge/exchange/lean_step.h"
#include "occt_bridge/query/measures.h"

namespace scallop::document {
namespace {

// In mm. With more, a reader could merge real features, so a looser shape states its mean tolerance.
constexpr double kGreatestUncertainty = 0.01;

// Spelling the numbers takes as long as making the model, and each run of entities can be spelt by itself.
void printStep(const Handle(StepData_StepModel) & model, std::ostream& stream) {
  constexpr int kEntitiesInARun = 250;
  const auto protocol = Handle(StepData_Protocol)::DownCast(model->Protocol());
  const StepData_WriterLib library(protocol);
  const auto spell = [&](int first, int end) {
    StepData_StepWriter writer(model);
    for (int index = first; index < end; ++index) writer.SendEntity(index + 1, library);
    std::ostringstream text;
    writer.Print(text);
    return text.str();
  };
  StepData_StepWriter header(model);
  header.SendModel(protocol, /*headeronly=*/true);
  header.Print(stream << "ISO-10303-21;\n");
  stream << "DATA;\n";
  for (const std::string& run : Progress().mapRuns(model->NbEntities(), kEntitiesInARun, spell)) stream << run;
  stream << "ENDSEC;\nEND-ISO-10303-21;\n";
}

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
  XSAlgo::SetAlgoContainer(new exchange::LeanStep);
  STEPCAFControl_Writer translator;
  if (!translator.Transfer(document)) return false;
  printStep(translator.ChangeWriter().Model(), stream);
  return true;
}

}  // namespace scallop::document
