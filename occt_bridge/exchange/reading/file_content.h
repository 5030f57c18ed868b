// What a file's bytes say about it before a translator sees them. OCCT's readers take a cut-off file for a smaller
// model, or hang on it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "occt_bridge/exchange/file_format.h"

namespace scallop::exchange {

struct Content {
  FileFormat format = FileFormat::step;
  bool isBinary = false;
  // Text is `plainText`, from its format's header to its trailer.
  std::string bytes;
};

// Throws a FailureError that says what else the file is, or that it is cut off.
Content contentOf(const std::filesystem::path& path);

// A binary STL file is a header, which ends in the number of triangles, and a record for each.
constexpr std::size_t kStlHeaderBytes = 84, kStlRecordBytes = 50;
std::size_t statedTriangles(std::string_view binaryStl);

// An IGES record has 72 columns of data, then its section's letter and its number.
constexpr std::size_t kIgesSectionColumn = 72, kIgesColumns = 80;

}  // namespace scallop::exchange
