// Reading a STEP, IGES or BREP file, whatever its name, into millimetres.
#pragma once

#include <scallop/failure.h>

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
  // Set when `shape` holds no solid, which is no fault in a surface to be machined.
  std::optional<Failure> whyNoSolid;
  std::vector<std::string> warnings;
};

enum class Sewing : std::uint8_t { on, off };

// Throws a FailureError with the code `unreadableInput`.
Part readPart(const std::filesystem::path& path, Sewing sewing = Sewing::on);

}  // namespace scallop::exchange
