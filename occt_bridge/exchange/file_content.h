// What a file's bytes say about it before a translator sees them. OCCT's readers take a cut-off file for a smaller
// model, or hang on it.
#pragma once

#include <optional>
#include <string_view>

#include "occt_bridge/exchange/file_format.h"

namespace scallop::exchange {

// STEP, IGES, XBF or text BREP.
std::optional<FileFormat> formatOfContent(std::string_view content);

// Whether the content ends as a whole file of its format does.
bool isComplete(std::string_view content, FileFormat format);

}  // namespace scallop::exchange
