// Writing tool paths and text files. Everything here throws a FailureError, and the file is then as it was.
#pragma once

#include <scallop/gcode.h>

#include <filesystem>
#include <string>

namespace scallop::exchange {

// In lower case, with its dot.
std::string extensionOf(const std::filesystem::path& file);

// Refuses an unknown extension or a place that cannot be written, and touches nothing.
void requirePathOutput(const std::filesystem::path& file);

// G-code or B-Rep curves, as the extension says.
void writePath(const ToolPath& path, const GcodeOptions& options, const std::filesystem::path& file);

void writeText(const std::string& text, const std::filesystem::path& file);

}  // namespace scallop::exchange
