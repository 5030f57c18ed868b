// Shelling for a caller with a test of its own, such as surviving a file format. A solid that fails the test
// counts as a failed attempt, and the next is made.
#pragma once

#include <scallop/shell.h>

#include <functional>

#include "core/geometry/vec.h"

namespace scallop {

// Gives the place at which a result fails, if it does. May be empty.
using Vetting = std::function<std::optional<Vec3>(const TopoDS_Shape&)>;

SolidResult shell(const TopoDS_Shape& shape, const ShellOptions& options, const Message_ProgressRange& progress,
                  const Vetting& vetting);
SolidResult offset(const TopoDS_Shape& shape, const OffsetOptions& options, const Message_ProgressRange& progress,
                   const Vetting& vetting);

}  // namespace scallop
