// `--face-map`: which faces of a result each face of the input became.
#pragma once

#include "plugin/cli/command.h"
#include "plugin/operations/solid_edit.h"

namespace scallop::cli {

std::vector<plugin::Option> withFaceMap(std::vector<plugin::Option> options);

// If it was asked for, adds an entry for each face of `input`, in order, with numbers of faces of `result`. A face of
// no solid in `histories` is looked for in the result as it is.
void reportFaceMap(const TopoDS_Shape& input, const TopoDS_Shape& result,
                   const std::vector<plugin::SolidHistory>& histories, const Invocation& invocation, Report& report);

}  // namespace scallop::cli
