#include "occt_bridge/exchange/write_path.h"

#include <scallop/path_curves.h>

#include <ostream>

#include "occt_bridge/exchange/file_format.h"
#include "occt_bridge/exchange/pending_file.h"
#include "occt_bridge/exchange/write_shape.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

bool namesGcode(const std::filesystem::path& file) {
  const std::string extension = extensionOf(file);
  return extension == ".ngc" || extension == ".nc" || extension == ".gcode";
}

}  // namespace

std::string extensionOf(const std::filesystem::path& file) {
  std::string extension = file.extension().string();
  for (char& letter : extension) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return extension;
}

void requirePathOutput(const std::filesystem::path& file) {
  if (!namesGcode(file) && formatOfName(file).value_or(FileFormat::stl) == FileFormat::stl) {
    refuseOutput(file, "its name must end in .ngc, .nc or .gcode for G-code, or .step, .iges or .brep for curves");
  }
  requireWritable(file);
}

void writePath(const ToolPath& path, const GcodeOptions& options, const std::filesystem::path& file) {
  requirePathOutput(file);
  if (!namesGcode(file)) {
    writeShape(curvesOf(path), file);
    return;
  }
  const GcodeResult result = gcodeOf(path, options);
  if (result.failure) throw FailureError(*result.failure);
  writeText(result.program, file);
}

void writeText(const std::string& text, const std::filesystem::path& file) {
  PendingFile pending(file);
  pending.write([&](std::ostream& stream) { stream << text; });
  pending.commit();
}

}  // namespace scallop::exchange
