#include "occt_bridge/exchange/reading/file_content.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <sstream>

#include "core/support/words.h"
#include "occt_bridge/exchange/reading/input_file.h"
#include "occt_bridge/exchange/reading/text_decoding.h"

namespace scallop::exchange {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
// A format's header must start within this.
constexpr std::size_t kHeadBytes = 16384;
constexpr std::string_view kBlanks = " \t\n";
// Some writers pad a binary STL file.
constexpr std::size_t kMostStlPadding = 512;

std::size_t findWord(std::string_view text, std::string_view word, std::size_t from = 0) {
  for (std::size_t at = from; at + word.size() <= text.size(); ++at) {
    if (isWord(text.substr(at, word.size()), word)) return at;
  }
  return kNowhere;
}

// A line may break inside the word.
std::size_t findLastWord(std::string_view text, std::string_view word) {
  std::string seen;
  for (std::size_t start = text.size(); start-- > 0;) {
    if (text[start] == '\n') continue;
    seen.insert(seen.begin(), text[start]);
    seen.resize(std::min(seen.size(), word.size()));
    if (isWord(seen, word)) return start;
  }
  return kNowhere;
}

std::size_t startOfStep(std::string_view text) {
  constexpr std::string_view kMark = "iso-10303-21";
  for (std::size_t at = findWord(text, kMark); at != kNowhere; at = findWord(text, kMark, at + 1)) {
    const std::size_t next = text.find_first_not_of(kBlanks, at + kMark.size());
    if (next != kNowhere && text[next] == ';') return at;
  }
  return kNowhere;
}

bool isFirstIgesNumber(std::string_view field) {
  return field.size() == kIgesColumns - kIgesSectionColumn && field.front() == 'S' && field.back() == '1' &&
         field.find_first_not_of(" 0", 1) == field.size() - 1;
}

// Records may lack line ends, and one with accents may have more bytes than columns.
std::size_t startOfIges(std::string_view text) {
  constexpr std::size_t kField = kIgesColumns - kIgesSectionColumn;
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find('\n', start), text.size());
    std::string_view line = text.substr(start, end - start);
    line = line.substr(0, line.find_last_not_of(kBlanks) + 1);
    if (line.size() < kIgesColumns) continue;
    if (isFirstIgesNumber(line.substr(kIgesSectionColumn, kField))) return start;
    if (isFirstIgesNumber(line.substr(line.size() - kField))) return start;
  }
  return kNowhere;
}

std::size_t startOfStl(std::string_view text) {
  const std::size_t start = findWord(text, "solid");
  const bool hasBody = findWord(text, "facet normal") != kNowhere || findWord(text, "vertex") != kNowhere ||
                       findWord(text, "endsolid") != kNowhere;
  const bool startsLine = start != kNowhere && (start == 0 || kBlanks.find(text[start - 1]) != kNowhere);
  return hasBody && startsLine && text.find('\0') == kNowhere ? start : kNowhere;
}

struct Header {
  FileFormat format = FileFormat::step;
  bool isBinary = false;
  std::size_t start = 0;  // in the plain text
};

std::optional<Header> headerOf(std::string_view bytes) {
  const std::size_t stlSize = kStlHeaderBytes + kStlRecordBytes * statedTriangles(bytes);
  if (bytes.size() == stlSize) return Header{FileFormat::stl, true};
  if (bytes.substr(0, 7) == "BINFILE") return Header{FileFormat::xbf, true};
  if (bytes.substr(0, 32).find("Open CASCADE Topology V") != kNowhere) return Header{FileFormat::brep, true};
  const std::string head = plainText(std::string(bytes.substr(0, kHeadBytes)));
  if (const std::size_t start = startOfStep(head); start != kNowhere) return Header{FileFormat::step, false, start};
  if (const std::size_t start = startOfIges(head); start != kNowhere) return Header{FileFormat::iges, false, start};
  if (const std::size_t start = head.find("CASCADE Topology V"); start != kNowhere) {
    return Header{FileFormat::brep, false, start};
  }
  if (const std::size_t start = startOfStl(head); start != kNowhere) return Header{FileFormat::stl, false, start};
  if (stlSize > kStlHeaderBytes && bytes.size() > stlSize && bytes.size() <= stlSize + kMostStlPadding) {
    return Header{FileFormat::stl, true};
  }
  return std::nullopt;
}

// The last record is the terminate section, which starts by counting the start section.
bool endsAsIges(std::string_view text) {
  const std::size_t letter = text.rfind('T');
  return letter != kNowhere && letter >= kIgesSectionColumn && text[letter - kIgesSectionColumn] == 'S' &&
         text.find_first_not_of(" \t\n0123456789", letter + 1) == kNowhere;
}

// "TShapes N" is followed by N records that each end in a star, then by the root's index and location.
bool endsAsBrep(std::string_view text) {
  constexpr std::string_view kTable = "\nTShapes";
  const std::size_t start = text.rfind(kTable);
  if (start == kNowhere) return false;
  const std::string_view table = text.substr(start + kTable.size());
  std::ptrdiff_t records = 0;
  std::istringstream(std::string(table.substr(0, table.find('\n')))) >> records;
  if (std::count(table.begin(), table.end(), '*') < std::max<std::ptrdiff_t>(records, 1)) return false;
  std::istringstream root(std::string(table.substr(table.rfind('*') + 1)));
  std::string index;
  int location = 0;
  return static_cast<bool>(root >> index >> location);
}

// False if there is no trailer.
bool endAtTrailer(std::string& text, FileFormat format) {
  if (format == FileFormat::iges) return endsAsIges(text);
  if (format == FileFormat::brep) return endsAsBrep(text);
  if (format == FileFormat::stl) return findLastWord(text, "endsolid") != kNowhere;
  const std::size_t trailer = findLastWord(text, "end-iso-10303-21");
  if (trailer == kNowhere) return false;
  text.replace(trailer, kNowhere, "END-ISO-10303-21;\n");
  return true;
}

// OCCT knows the version of a BREP file only by its exact line.
void trimFirstLine(std::string& text) {
  const std::size_t end = text.find('\n');
  const std::size_t blanks = text.find_last_not_of(kBlanks, end) + 1;
  text.erase(blanks, end - blanks);
}

[[noreturn]] void refuseCutOff(FileFormat format) {
  refuseInput(fmt::format("the {} file is cut off; copy or export it again", nameOf(format)));
}

[[noreturn]] void refuseUnknown(std::string_view bytes, const std::filesystem::path& path) {
  constexpr const char* kExport = "export the part as STEP";
  constexpr const char* kUnpack = "unpack it first";
  struct Lookalike {
    std::string_view start;
    const char* name;
    const char* remedy;
  };
  constexpr std::array<Lookalike, 13> kLookalikes = {{
      {"7z\xbc\xaf", "a 7-Zip archive", kUnpack},
      {"Rar!", "a RAR archive", kUnpack},
      {"\xfd\x37zXZ", "packed with xz", kUnpack},
      {"BZh", "packed with bzip2", kUnpack},
      {"\xd0\xcf\x11\xe0", "in a program's own format, such as SolidWorks' or Inventor's", kExport},
      {"V5_CFV2", "a CATIA file", kExport},
      {"**ABCDEFGHIJKLMNOPQRSTUVWXYZ", "a Parasolid file", kExport},
      {"3D Geometry File Format", "a Rhino file", kExport},
      {"AC10", "a DWG drawing", kExport},
      {"glTF", "a glTF mesh", kExport},
      {"%PDF", "a PDF document", kExport},
      {"<!DOCTYPE html", "a web page", "download the file itself"},
      {"version https://git-lfs", "a Git LFS pointer", "fetch the file with git lfs pull"},
  }};
  const std::string text = plainText(std::string(bytes.substr(0, kHeadBytes)));
  const std::size_t start = text.find_first_not_of(kBlanks);
  if (start == kNowhere) refuseInput("the file is empty");
  for (const Lookalike& other : kLookalikes) {
    if (text.compare(start, other.start.size(), other.start) != 0) continue;
    refuseInput(fmt::format("it is {}; {}", other.name, other.remedy));
  }
  // Binary STL has no mark but its size.
  if (formatOfName(path) == FileFormat::stl && bytes.find('\0') != kNowhere &&
      bytes.size() < kStlHeaderBytes + kStlRecordBytes * statedTriangles(bytes)) {
    refuseCutOff(FileFormat::stl);
  }
  refuseInput(fmt::format("it is not a STEP, IGES, BREP, XBF or STL file; {}", kExport));
}

}  // namespace

std::size_t statedTriangles(std::string_view binaryStl) {
  if (binaryStl.size() < kStlHeaderBytes) return 0;
  std::size_t count = 0;
  for (std::size_t byte = 1; byte <= 4; ++byte) {
    count = count << 8 | static_cast<unsigned char>(binaryStl[kStlHeaderBytes - byte]);
  }
  return count;
}

Content contentOf(const std::filesystem::path& path) {
  std::string bytes = bytesOf(path, [](std::string_view member) { return headerOf(member).has_value(); });
  const std::optional<Header> header = headerOf(bytes);
  if (!header) refuseUnknown(bytes, path);
  if (header->isBinary) return {header->format, true, std::move(bytes)};
  std::string text = plainText(std::move(bytes));
  text.erase(0, header->start);
  if (header->format == FileFormat::brep) trimFirstLine(text);
  if (!endAtTrailer(text, header->format)) refuseCutOff(header->format);
  return {header->format, false, std::move(text)};
}

}  // namespace scallop::exchange
