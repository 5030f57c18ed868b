// Writing STEP, IGES, BREP or STL in millimetres, as the extension says. Everything here throws a FailureError, and
// the file is then as it was.
#pragma once

#include <TopoDS_Shape.hxx>

#include <filesystem>
#include <optional>

#include "core/geometry/vec.h"

namespace scallop::exchange {

// Refuses an unknown extension or a place that cannot be written, and touches nothing.
void requireShapeOutput(const std::filesystem::path& path);

void writeShape(const TopoDS_Shape& shape, const std::filesystem::path& path);

// Also reads a STEP or IGES file back before it takes its name, because OCCT's translators break some valid solids.
// Fails with `checkFailed` unless as many valid solids come back, with their volume and within `maxTolerance`.
void writeVerifiedSolids(const TopoDS_Shape& solids, const std::filesystem::path& path, double maxTolerance);

// Where `writeVerifiedSolids` would find the solids damaged, if it would. The file is not touched.
std::optional<Vec3> damageFromWriting(const TopoDS_Shape& solids, const std::filesystem::path& path,
                                      double maxTolerance);

}  // namespace scallop::exchange
