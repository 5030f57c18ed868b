#pragma once

#include <scallop/probe.h>

#include "plugin/operations/path_operation.h"

namespace scallop::plugin {

const PathOperation& probeOperation();

// The operation's `run`, with all that it finds.
ProbeResult runProbe(const TopoDS_Shape& shape, const Arguments& arguments, const Message_ProgressRange& progress);

// A header, and a row for each point.
std::string csvOf(const ProbeResult& result);

}  // namespace scallop::plugin
