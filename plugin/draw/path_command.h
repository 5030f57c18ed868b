// Tool paths in Draw. A path's variable is a shape, its cuts as curves, that remembers the whole path.
#pragma once

#include "plugin/draw/command.h"
#include "plugin/operations/path_operation.h"

namespace scallop::draw {

// "scNAME result shape -tool ...".
Command pathCommand(const plugin::PathOperation& operation);

struct PlannedPath {
  std::vector<ToolPath> paths;  // a job has several
  plugin::Arguments arguments;  // that it was planned with
};

void setPaths(const std::string& name, PlannedPath planned);

// Refuses a name that is not a tool path's.
PlannedPath pathNamed(const std::string& name);

}  // namespace scallop::draw
