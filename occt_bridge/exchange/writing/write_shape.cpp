#include "occt_bridge/exchange/writing/write_shape.h"

#include <fmt/format.h>

#include <BRepTools.hxx>
#include <BinTools.hxx>
#include <TDF_ChildIterator.hxx>
#include <XCAFDoc_DocumentTool.hxx>

#include <set>

#include "core/support/parallel.h"
#include "occt_bridge/exchange/file_format.h"
#include "occt_bridge/exchange/other_formats.h"
#include "occt_bridge/exchange/writing/write_stl.h"
#include "occt_bridge/exchange/writing/writers.h"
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

bool writeAs(const fs::path& path, const Document& document, std::ostream& stream) {
  const FileFormat format = outputFormat(path);
  const TopoDS_Shape shape = document::shapeOf(document);
  if (shape.IsNull()) return false;
  if (format == FileFormat::step) return writeStep(document, stream);
  if (format == FileFormat::iges) return otherFormats().writeIges(document, stream);
  if (format == FileFormat::xbf) return otherFormats().writeXbf(document, stream);
  if (format == FileFormat::gltf) return otherFormats().writeGltf(document, stream);
  if (format == FileFormat::stl) {
    writeStl(shape, stream);
  } else if (extensionOf(path) == ".bbrep") {
    BinTools::Write(shape, stream, /*theWithTriangles=*/false, /*theWithNormals=*/false,
                    BinTools_FormatVersion_VERSION_3);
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
    const auto write = [&] {
      if (!writeAs(path, document, stream))
        refuseOutput(path, fmt::format("{} cannot hold this shape", nameOf(format)));
    };
    const auto failure =
        failureOf([&] { isolated(write); }, FailureCode::geometryFailed, "cannot write " + path.string());
    if (failure) throw FailureError(*failure);
  });
}

}  // namespace

void requireShapeOutput(const fs::path& path) {
  outputFormat(path);
  requireWritable(path);
}

std::vector<std::string> lossesIn(const Document& document, const fs::path& path) {
  if (formatOfName(path) != FileFormat::iges) return {};
  std::set<std::string> names;
  for (TDF_ChildIterator label(XCAFDoc_DocumentTool::ShapesLabel(document->Main()), true); label.More(); label.Next()) {
    const std::string name = document::nameOf(label.Value());
    if (std::any_of(name.begin(), name.end(), [](char byte) { return byte < ' ' || byte > '~'; })) names.insert(name);
  }
  if (names.empty()) return {};
  return {fmt::format("IGES holds names in ASCII only, so these may not come back as they are: {}; STEP keeps them",
                      fmt::join(names, ", "))};
}

void writeDocument(const Document& document, const fs::path& path) {
  PendingFile file(path);
  fill(file, document, path);
  file.commit();
}

void writeShape(const TopoDS_Shape& shape, const fs::path& path) { writeDocument(document::documentOf(shape), path); }

CheckedFile::CheckedFile(const Document& document, const fs::path& path, TopoDS_Shape solids, double maxTolerance)
    : file_(path),
      format_(outputFormat(path)),
      written_(document::shapeOf(document)),
      solids_(std::move(solids)),
      maxTolerance_(maxTolerance) {
  fill(file_, document, path);
}

const std::optional<Damage>& CheckedFile::damage() {
  if (isChecked_ || !isTranslated(format_)) return damage_;
  alongside([&] { file_.flushToDisk(); },
            [&] { damage_ = damageIn(file_.temporaryPath(), format_, written_, solids_, maxTolerance_); });
  isChecked_ = true;
  if (damage_) {
    damage_->message =
        fmt::format("the result, written as {} and read back, {}; a .brep or .xbf file would keep it as it is",
                    nameOf(format_), damage_->message);
  }
  return damage_;
}

void CheckedFile::commit() {
  if (const std::optional<Damage>& found = damage()) throw FailureError(FailureCode::checkFailed, found->message);
  file_.commit();
}

}  // namespace scallop::exchange
