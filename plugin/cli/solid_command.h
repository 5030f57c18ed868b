#pragma once

#include "occt_bridge/exchange/reading/read_part.h"
#include "plugin/cli/command.h"
#include "plugin/operations/solid_operations.h"

namespace scallop::cli {

// The command that reads IN, runs the operation and writes OUT.
Command solidCommand(const plugin::SolidOperation& operation, std::vector<std::string> examples);

// Its work after reading.
void runOnSolids(const plugin::SolidOperation& operation, const exchange::Part& part, const Invocation& invocation,
                 Report& report);

// The figures of the shape that OUT holds.
void reportSolids(const TopoDS_Shape& shape, double volume, const std::vector<int>& vanishedFaces,
                  const std::vector<Remedy>& remedies, const Invocation& invocation, Report& report);

}  // namespace scallop::cli
