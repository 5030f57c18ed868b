// Shelling for a caller with a test of its own, such as surviving a file format. A solid that fails the test
// counts as a failed attempt, and the next is made.
#pragma once

#include <scallop/thicken.h>

#include <functional>

#include "core/geometry/vec.h"

namespace scallop {

// Gives the places at which a result fails, if it does. It may only read the result, which other threads are checking.
using Verdict = std::function<std::vector<Vec3>()>;

// Starts the test of an attempt at one solid, of which it sees the shape and the history. It has the shape to itself,
// as a translator needs. May be empty.
using Vetting = std::function<Verdict(const SolidResult&)>;

SolidResult shell(const TopoDS_Shape& shape, const ShellOptions& options, const Message_ProgressRange& progress,
                  const Vetting& vetting);
SolidResult offset(const TopoDS_Shape& shape, const OffsetOptions& options, const Message_ProgressRange& progress,
                   const Vetting& vetting);
SolidResult thicken(const TopoDS_Shape& shape, const ThickenOptions& options, const Message_ProgressRange& progress,
                    const Vetting& vetting);

}  // namespace scallop
