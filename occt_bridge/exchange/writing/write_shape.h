// Writing a document in millimetres, or a bare shape, in the format that the extension says. Everything here throws a
// FailureError, and the file is then as it was.
#pragma once

#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "occt_bridge/exchange/file_format.h"
#include "occt_bridge/exchange/writing/pending_file.h"
#include "occt_bridge/exchange/writing/read_back.h"

namespace scallop::exchange {

// For help texts.
constexpr const char* kShapeExtensions = ".step, .iges, .brep, .xbf, .stl or .glb";

// Refuses an unknown extension or a place that cannot be written, and touches nothing.
void requireShapeOutput(const std::filesystem::path& path);

// Warnings of what the format of `path` cannot hold, though the file can be written.
std::vector<std::string> lossesIn(const Handle(TDocStd_Document) & document, const std::filesystem::path& path);

void writeDocument(const Handle(TDocStd_Document) & document, const std::filesystem::path& path);

void writeShape(const TopoDS_Shape& shape, const std::filesystem::path& path);

// A document that is written, but does not have its name yet. STEP and IGES are read back, because OCCT's translators
// break some valid solids.
class CheckedFile {
 public:
  // `solids` are those of the document, in their places, that must come back sound and within `maxTolerance`.
  CheckedFile(const Handle(TDocStd_Document) & document, const std::filesystem::path& path, TopoDS_Shape solids,
              double maxTolerance);

  // The first call reads the file back.
  const std::optional<Damage>& damage();
  // Fails with `checkFailed` if there is damage.
  void commit();

 private:
  PendingFile file_;
  FileFormat format_;
  TopoDS_Shape written_, solids_;
  double maxTolerance_;
  bool isChecked_ = false;
  std::optional<Damage> damage_;
};

}  // namespace scallop::exchange
