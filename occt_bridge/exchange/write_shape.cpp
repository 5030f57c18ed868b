#include "occt_bridge/exchange/write_shape.h"

#include <fmt/core.h>

#include <BRepTools.hxx>

#include "occt_bridge/document/export.h"
#include "occt_bridge/exchange/file_format.h"
#include "occt_bridge/exchange/write_stl.h"
#include "occt_bridge/query/mesh_faces.h"
#include "occt_bridge/support/failure_error.h"

namespace scallop::exchange {
namespace {

namespace fs = std::filesystem;
using document::Document;

FileFormat outputFormat(const fs::path& path) {
  const auto format = formatOfName(path);
  if (!format) refuseOutput(path, fmt::format("its name must end in {}", kShapeExtensions));
  return *format;
}

bool isTranslated(FileFormat format) { return format == FileFormat::step || format == FileFormat::iges; }

bool writeAs(FileFormat format, const Document& document, std::ostream& stream) {
  const TopoDS_Shape shape = document::shapeOf(document);
  if (shape.IsNull()) return false;
  if (format == FileFormat::step) return document::exportStep(document, stream);
  if (format == FileFormat::iges) return document::exportIges(document, stream);
  if (format == FileFormat::xbf) return document::exportXbf(document, stream);
  if (format == FileFormat::gltf) return document::exportGltf(document, stream);
  if (format == FileFormat::stl) {
    writeStl(shape, stream);
  } else {
    // The oldest version, which every OCCT reads.
    BRepTools::Write(shape, stream, /*theWithTriangles=*/false, /*theWithNormals=*/false,
                     TopTools_FormatVersion_VERSION_1);
  }
  return true;
}

void fill(PendingFile& file, const Document& document, const fs::path& path) {
  const FileFormat format = outputFormat(path);
  if (isTranslated(format) && !query::meshFaces(document::shapeOf(document)).empty()) {
    refuseOutput(path, fmt::format("{} cannot hold a mesh; write .xbf, .glb or .stl", nameOf(format)));
  }
  file.write([&](std::ostream& stream) {
    const auto failure = failureOf(
        [&] {
          if (!writeAs(format, document, stream)) {
            refuseOutput(path, fmt::format("{} cannot hold this shape", nameOf(format)));
          }
        },
        FailureCode::geometryFailed, "cannot write " + path.string());
    if (failure) throw FailureError(*failure);
  });
}

}  // namespace

void requireShapeOutput(const fs::path& path) {
  outputFormat(path);
  requireWritable(path);
}

void writeDocument(const Document& document, const fs::path& path) {
  PendingFile file(path);
  fill(file, document, path);
  file.commit();
}

void writeShape(const TopoDS_Shape& shape, const fs::path& path) { writeDocument(document::documentOf(shape), path); }

CheckedFile::CheckedFile(const Document& document, const fs::path& path, const TopoDS_Shape& solids,
                         double maxTolerance)
    : file_(path) {
  fill(file_, document, path);
  const FileFormat format = outputFormat(path);
  if (!isTranslated(format)) return;
  damage_ = damageIn(file_.temporaryPath(), document::shapeOf(document), solids, maxTolerance);
  if (!damage_) return;
  damage_->message =
      fmt::format("the result, written as {} and read back, {}; a .brep or .xbf file would keep it as it is",
                  nameOf(format), damage_->message);
}

void CheckedFile::commit() {
  if (damage_) throw FailureError(FailureCode::checkFailed, damage_->message);
  file_.commit();
}

}  // namespace scallop::exchange
