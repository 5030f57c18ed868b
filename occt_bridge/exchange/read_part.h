// Reading a STEP, IGES, BREP or XBF file, whatever its name, into millimetres.
#pragma once

#include <scallop/failure.h>

#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "occt_bridge/exchange/file_format.h"

namespace scallop::exchange {

struct Part {
  FileFormat format = FileFormat::step;
  // As OCCT reads it, and so numbered as in Draw, unless loose faces or shells closed into solids.
  TopoDS_Shape shape;
  // The same solids and faces, with the tree, names, colours and unit of the file.
  Handle(TDocStd_Document) document;
  // Set when `shape` holds no solid, which is no fault in a surface to be machined.
  std::optional<Failure> whyNoSolid;
  std::vector<std::string> warnings;
};

enum class Sewing : std::uint8_t { on, off };

// Throws a FailureError with the code `unreadableInput`.
Part readPart(const std::filesystem::path& path, Sewing sewing = Sewing::on);

}  // namespace scallop::exchange
