#include "occt_bridge/exchange/file_content.h"

#include <algorithm>
#include <sstream>
#include <string>

namespace scallop::exchange {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::size_t kHeaderLength = 4096;
// Each IGES record has 72 columns of data, then its section's letter and its number.
constexpr std::size_t kIgesSectionColumn = 72;

bool startsAsIges(std::string_view content) {
  if (content.size() <= kIgesSectionColumn || content.find('\n') < kIgesSectionColumn) return false;
  const std::string_view number = content.substr(kIgesSectionColumn + 1, 7);
  return content[kIgesSectionColumn] == 'S' && number.find_first_not_of(" 01") == kNowhere;
}

// The last record is the terminate section, which starts by counting the start section.
bool endsAsIges(std::string_view content) {
  const std::size_t letter = content.rfind('T');
  return letter != kNowhere && letter >= kIgesSectionColumn && content[letter - kIgesSectionColumn] == 'S' &&
         content.find_first_not_of(" 0123456789\r\n\x1a", letter + 1) == kNowhere;
}

// "TShapes N" is followed by N records that each end in a star, then by the root's index and location.
bool endsAsBrep(std::string_view content) {
  constexpr std::string_view kTable = "\nTShapes";
  const std::size_t start = content.rfind(kTable);
  if (start == kNowhere) return false;
  const std::string_view table = content.substr(start + kTable.size());
  std::ptrdiff_t records = 0;
  std::istringstream(std::string(table.substr(0, table.find('\n')))) >> records;
  if (std::count(table.begin(), table.end(), '*') < std::max<std::ptrdiff_t>(records, 1)) return false;
  std::istringstream root(std::string(table.substr(table.rfind('*') + 1)));
  std::string index;
  int location = 0;
  return static_cast<bool>(root >> index >> location);
}

}  // namespace

std::optional<FileFormat> formatOfContent(std::string_view content) {
  const std::string_view header = content.substr(0, kHeaderLength);
  if (header.rfind("BINFILE", 0) == 0) return FileFormat::xbf;
  if (startsAsIges(header)) return FileFormat::iges;
  if (header.find("ISO-10303-21") != kNowhere) return FileFormat::step;
  const bool binaryBrep = header.find("Open CASCADE Topology V") != kNowhere;
  if (header.find("CASCADE Topology V") != kNowhere && !binaryBrep) return FileFormat::brep;
  return std::nullopt;
}

bool isComplete(std::string_view content, FileFormat format) {
  if (format == FileFormat::step) return content.rfind("END-ISO-10303-21") != kNowhere;
  if (format == FileFormat::iges) return endsAsIges(content);
  if (format == FileFormat::xbf) return true;
  return format == FileFormat::brep && endsAsBrep(content);
}

}  // namespace scallop::exchange
