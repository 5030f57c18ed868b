#include "occt_bridge/exchange/writing/step_printer.h"

#include <fmt/compile.h>

#include <StepData_Protocol.hxx>
#include <StepData_StepWriter.hxx>
#include <StepData_WriterLib.hxx>
#include <StepGeom_CartesianPoint.hxx>
#include <TCollection_HAsciiString.hxx>

#include <sstream>
#include <string>

#include "core/support/progress.h"
#include "occt_bridge/exchange/reading/text_decoding.h"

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

// Takes one UTF-8 character off the text. A stray byte stands for itself, as in Latin-1.
char32_t takeCharacter(std::string_view& text) {
  std::size_t length = lengthOfCharacter(text.front());
  if (!isUtf8(text.substr(0, length))) length = 1;
  char32_t code = static_cast<unsigned char>(text.front()) & (length == 1 ? 0xff : 0x7f >> length);
  for (std::size_t i = 1; i < length; ++i) code = code << 6 | (text[i] & 0x3f);
  text.remove_prefix(length);
  return code;
}

// `content` is what stands between a string's quotes, with its own quotes doubled.
void addEscaped(std::string_view content, std::string& text) {
  int open = 0;  // the bytes in each character of the escape that is open
  while (!content.empty()) {
    const char32_t code = takeCharacter(content);
    const int bytes = code >= ' ' && code <= '~' ? 0 : code <= 0xffff ? 2 : 4;
    if (bytes != open && open != 0) text += "\\X0\\";
    if (bytes != open && bytes != 0) text += fmt::format("\\X{}\\", bytes);
    open = bytes;
    if (bytes != 0) {
      text += fmt::format("{:0{}X}", static_cast<std::uint32_t>(code), 2 * bytes);
    } else if (code != '\'') {
      text += static_cast<char>(code);
    } else {
      content.remove_prefix(1);
      // OCCT's parser ends a string at any quote before a comma or a closing bracket.
      const std::size_t next = content.find_first_not_of(' ');
      text += next != std::string_view::npos && (content[next] == ',' || content[next] == ')') ? "\\X\\27" : "''";
    }
  }
  if (open != 0) text += "\\X0\\";
}

// OCCT's printer leaves strings as raw bytes, and breaks their lines anywhere. Each gets one line, in ASCII.
std::string withStringsEscaped(const std::string& text) {
  std::string escaped;
  std::size_t at = 0;
  for (std::size_t quote = 0; (quote = text.find('\'', at)) != std::string::npos;) {
    escaped.append(text, at, quote + 1 - at);
    std::string content;
    for (at = quote + 1; at < text.size(); ++at) {
      if (text[at] == '\n') continue;
      content += text[at];
      if (text[at] != '\'') continue;
      const std::size_t next = text.find_first_not_of('\n', at + 1);
      if (next == std::string::npos || text[next] != '\'') break;
      content += text[at = next];
    }
    content.pop_back();
    addEscaped(content, escaped);
    escaped += text[at++];
  }
  return escaped.append(text, at);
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
    return withStringsEscaped(text.str()) + points;
  };
  StepData_StepWriter header(model);
  header.SendModel(protocol, /*headeronly=*/true);
  std::ostringstream headerText;
  header.Print(headerText);
  stream << "ISO-10303-21;\n" << withStringsEscaped(headerText.str()) << "DATA;\n";
  for (const std::string& run : Progress().mapRuns(model->NbEntities(), kEntitiesInARun, spell)) stream << run;
  stream << "ENDSEC;\nEND-ISO-10303-21;\n";
}

}  // namespace scallop::exchange
