#include "occt_bridge/exchange/step_printer.h"

#include <fmt/compile.h>

#include <StepData_Protocol.hxx>
#include <StepData_StepWriter.hxx>
#include <StepData_WriterLib.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <TCollection_HAsciiString.hxx>

#include <sstream>
#include <string>

#include "core/progress/progress.h"

namespace scallop::exchange {
namespace {

constexpr int kEntitiesInARun = 250;

// With as many digits as OCCT gives a length of some centimetres. The standard wants a point in every real.
void addReal(double value, std::string& text) {
  const std::size_t start = text.size();
  fmt::format_to(std::back_inserter(text), FMT_COMPILE("{:.13G}"), value);
  if (text.find('.', start) == std::string::npos) text.insert(std::min(text.find('E', start), text.size()), ".");
}

// Half of a model's entities are nameless points, and OCCT is slow at numbers.
bool addIfPlainPoint(const Handle(Standard_Transient) & entity, int number, std::string& text) {
  if (entity->DynamicType() != STANDARD_TYPE(StepGeom_CartesianPoint)) return false;
  const auto& point = static_cast<const StepGeom_CartesianPoint&>(*entity);
  if (point.Name().IsNull() || !point.Name()->IsEmpty()) return false;
  fmt::format_to(std::back_inserter(text), FMT_COMPILE("#{} = CARTESIAN_POINT('',("), number);
  for (int axis = 1; axis <= point.NbCoordinates(); ++axis) {
    if (axis > 1) text += ',';
    addReal(point.CoordinatesValue(axis), text);
  }
  text += "));\n";
  return true;
}

// OCCT's parser ends a string at any quote before a comma or a closing bracket, so such a one is given by its code.
std::string withQuotesGuarded(const std::string& text) {
  std::string guarded;
  std::size_t done = 0;
  for (std::size_t quote = text.find('\''); quote != std::string::npos;) {
    const std::size_t inner = text.find('\'', quote + 1);
    const std::size_t next = text.find_first_not_of('\n', inner + 1);
    if (inner == std::string::npos || next == std::string::npos) break;
    const bool isDoubled = text[next] == '\'';
    const std::size_t after = text.find_first_not_of(" \n", next + 1);
    if (isDoubled && after != std::string::npos && (text[after] == ',' || text[after] == ')')) {
      guarded.append(text, done, inner - done).append("\\X\\27");
      done = next + 1;
    }
    quote = text.find('\'', next);
  }
  return guarded.append(text, done);
}

}  // namespace

void printStep(const Handle(StepData_StepModel) & model, std::ostream& stream) {
  const auto protocol = Handle(StepData_Protocol)::DownCast(model->Protocol());
  const StepData_WriterLib library(protocol);
  const auto spell = [&](int first, int end) {
    StepData_StepWriter writer(model);
    std::string points;
    for (int number = first + 1; number <= end; ++number)
      if (!addIfPlainPoint(model->Value(number), number, points)) writer.SendEntity(number, library);
    std::ostringstream text;
    writer.Print(text);
    return withQuotesGuarded(text.str()) + points;
  };
  StepData_StepWriter header(model);
  header.SendModel(protocol, /*headeronly=*/true);
  header.Print(stream << "ISO-10303-21;\n");
  stream << "DATA;\n";
  for (const std::string& run : Progress().mapRuns(model->NbEntities(), kEntitiesInARun, spell)) stream << run;
  stream << "ENDSEC;\nEND-ISO-10303-21;\n";
}

}  // namespace scallop::exchange
