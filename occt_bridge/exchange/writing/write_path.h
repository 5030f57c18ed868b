// Writing tool paths and text files. Everything here throws a FailureError, and the file is then as it was.
#pragma once

#include <scallop/gcode.h>

#include <TDocStd_Document.hxx>
#include <filesystem>
#include <string>

#include "occt_bridge/exchange/file_format.h"

namespace scallop::exchange {

// Whether the extension is that of a format that holds curves.
bool namesCurves(const std::filesystem::path& file);

// Refuses an unknown extension or a place that cannot be written, and touches nothing.
void requirePathOutput(const std::filesystem::path& file);

// G-code or curves, as the extension says. Where the format has names, the curves are named after the operation and
// are added to `part`, unless that is a mesh. BREP gets the cuts alone.
void writePath(const ToolPath& path, const GcodeOptions& options, const std::filesystem::path& file,
               const std::string& operation = "tool path", const Handle(TDocStd_Document) & part = nullptr);

void writeText(const std::string& text, const std::filesystem::path& file);

}  // namespace scallop::exchange
