#include "occt_bridge/exchange/writing/write_path.h"

#include <scallop/path_curves.h>

#include <ostream>

#include "occt_bridge/document/curves.h"
#include "occt_bridge/exchange/file_format.h"
#include "occt_bridge/exchange/writing/pending_file.h"
#include "occt_bridge/exchange/writing/write_shape.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

bool namesGcode(const std::filesystem::path& file) {
  const std::string extension = extensionOf(file);
  return extension == ".ngc" || extension == ".nc" || extension == ".gcode";
}

}  // namespace

bool namesCurves(const std::filesystem::path& file) {
  const std::optional<FileFormat> format = formatOfName(file);
  return format && format != FileFormat::stl && format != FileFormat::gltf;
}

void requirePathOutput(const std::filesystem::path& file) {
  if (!namesGcode(file) && !namesCurves(file)) {
    refuseOutput(file,
                 "its name must end in .ngc, .nc or .gcode for G-code, or .step, .iges, .xbf or .brep for curves");
  }
  requireWritable(file);
}

void writePath(const ToolPath& path, const GcodeOptions& options, const std::filesystem::path& file,
               const std::string& operation, const Handle(TDocStd_Document) & part) {
  requirePathOutput(file);
  if (namesGcode(file)) {
    const GcodeResult result = gcodeOf(path, options);
    if (result.failure) throw FailureError(*result.failure);
    writeText(result.program, file);
  } else if (formatOfName(file) == FileFormat::brep) {
    writeShape(curvesOf(path), file);
  } else {
    const bool hasPart = !part.IsNull() && query::meshFaces(document::shapeOf(part)).empty();
    const document::Document both = hasPart ? part : document::newDocument();
    document::addToolPath(both, path, operation);
    writeDocument(both, file);
  }
}

void writeText(const std::string& text, const std::filesystem::path& file) {
  PendingFile pending(file);
  pending.write([&](std::ostream& stream) { stream << text; });
  pending.commit();
}

}  // namespace scallop::exchange
