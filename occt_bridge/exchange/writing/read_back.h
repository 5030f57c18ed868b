// Comparing a STEP or IGES file with what was written to it.
#pragma once

#include <TopoDS_Shape.hxx>

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry/vec.h"
#include "occt_bridge/exchange/file_format.h"

namespace scallop::exchange {

struct Damage {
  std::string message;
  std::vector<Vec3> places;  // at least one
};

// None if the file holds as many solids as `written`, and those that stand for `checked` are valid, have their volume
// and are within `maxTolerance`. The other solids may have been faulty before they were written.
std::optional<Damage> damageIn(const std::filesystem::path& file, FileFormat format, const TopoDS_Shape& written,
                               const TopoDS_Shape& checked, double maxTolerance);

}  // namespace scallop::exchange
